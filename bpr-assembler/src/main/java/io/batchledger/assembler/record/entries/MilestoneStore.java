package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.Stored;
import java.util.ArrayList;
import java.util.List;

/** Milestones, in the order of the events that tell of them. */
final class MilestoneStore {
  private final PagedMap milestones;

  MilestoneStore(Scope scope, String name) {
    milestones = scope.map(name);
  }

  void put(EntryPosition event, Milestone milestone) {
    milestones.put(
        PositionCodec.key(event), StoredValues.encode(stored -> stored.setMilestone(milestone)));
  }

  void remove(EntryPosition event) {
    milestones.remove(PositionCodec.key(event));
  }

  /** The list is the caller's own. */
  List<Milestone> all() {
    List<Milestone> all = new ArrayList<>();
    milestones
        .all()
        .forEach(row -> all.add(StoredValues.decode(row.value(), Stored::getMilestone)));
    return all;
  }
}
