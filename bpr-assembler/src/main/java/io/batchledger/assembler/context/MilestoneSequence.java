package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.MilestoneKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A batch's milestones in the order of their times. */
final class MilestoneSequence {
  private final List<Milestone> all;

  MilestoneSequence(List<Milestone> milestones) {
    all =
        milestones.stream()
            .sorted(
                Comparator.comparing(
                        (Milestone milestone) ->
                            requireNonNullElse(milestone.getTime(), Instant.MIN))
                    .thenComparing(Milestone::getEntryId))
            .toList();
  }

  List<Milestone> of(MilestoneKind... kinds) {
    List<MilestoneKind> wanted = List.of(kinds);
    return all.stream().filter(milestone -> wanted.contains(milestone.getKind())).toList();
  }

  @Nullable Instant start() {
    return all.stream()
        .flatMap(milestone -> Stream.ofNullable(milestone.getTime()))
        .findFirst()
        .orElse(null);
  }

  @Nullable Instant last() {
    return all.isEmpty() ? null : all.get(all.size() - 1).getTime();
  }

  /** The equipment that events name together with a path in the recipe. */
  Map<String, Set<String>> equipmentByStep() {
    Map<String, Set<String>> used = new TreeMap<>();
    for (Milestone milestone : all) {
      if (milestone.getElement() != null && milestone.getEquipmentId() != null) {
        used.computeIfAbsent(milestone.getElement(), path -> new TreeSet<>())
            .add(milestone.getEquipmentId());
      }
    }
    return used;
  }
}
