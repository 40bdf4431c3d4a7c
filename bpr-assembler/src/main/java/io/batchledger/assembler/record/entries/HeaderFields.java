package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.store.NamedValue;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Correction;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.Stored;
import io.batchledger.input.Ids;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The header fields that a record's own inputs gave. */
public final class HeaderFields {
  private static final NamedValue<List<FieldValue>> VALUES =
      new NamedValue<>("header", Stored::getFields, Stored::setFields);

  private final Scope scope;
  private final RecordContents contents;

  public HeaderFields(Scope scope, RecordContents contents) {
    this.scope = scope;
    this.contents = contents;
  }

  /** Tells whether any value was new. */
  public boolean take(Map<String, String> given, @Nullable Correction correction) {
    Limits.checkEntry(given.values().stream().mapToLong(String::length).sum());
    List<FieldValue> values = values();
    FieldHistory fields = new FieldHistory(values);
    List<FieldValue> news = fields.news(given, correction);
    if (news.isEmpty()) {
      return false;
    }
    fields.checkRoom(news);
    fields.add(news, Ids.RECORD, field -> Ids.RECORD, contents);
    VALUES.put(scope, values);
    return true;
  }

  public SortedMap<String, String> current() {
    return new FieldHistory(values()).current();
  }

  private List<FieldValue> values() {
    return new ArrayList<>(VALUES.get(scope, List.of()));
  }
}
