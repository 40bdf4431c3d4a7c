package io.batchledger.assembler.record.draft;

import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Stored;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record's {@link RecordState}, which is written only if it changed. */
final class SummaryStore {
  private static final String NAME = "summary";

  private final Scope scope;
  private final byte @Nullable [] stored;

  SummaryStore(Scope scope) {
    this.scope = scope;
    this.stored = scope.get(NAME);
  }

  /** Null for a record that does not exist. */
  @Nullable RecordState load() {
    return stored == null ? null : StoredValues.decode(stored, Stored::getSummary);
  }

  void save(RecordState state) {
    byte[] summary = StoredValues.encode(value -> value.setSummary(state));
    if (!Arrays.equals(summary, stored)) {
      scope.put(NAME, summary);
    }
  }
}
