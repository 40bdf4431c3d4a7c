package io.batchledger.review.history;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to sealed content.
 *
 * @param reference the entry that was changed
 * @param before its first old fields, each as "Value: 201.50 kg"
 */
public record Change(
    String entryId,
    @Nullable Instant time,
    String reference,
    @Nullable String description,
    @Nullable String reason,
    List<String> before) {
  private static final int SHOWN = 8;

  static Change of(Element entry) {
    List<Element> fields =
        entry.children("PrechangeData").stream()
            .filter(field -> !field.children().isEmpty())
            .toList();
    List<String> before = new ArrayList<>(fields.stream().limit(SHOWN).map(Change::field).toList());
    if (fields.size() > SHOWN) {
      before.add("and " + (fields.size() - SHOWN) + " more");
    }
    return new Change(
        Fields.entryId(entry),
        Fields.time(entry, "TimeStamp"),
        Fields.textOr("", entry, "RecordReference"),
        Fields.joined(entry, "Description"),
        Fields.joined(entry, "Reason"),
        List.copyOf(before));
  }

  private static String field(Element field) {
    String key = Fields.text(field, "Key");
    String value = Fields.text(field, "ValueString");
    return Wording.brief(
        (key == null ? "" : key + ": ")
            + (value == null
                ? "empty"
                : Wording.quantity(value, Fields.text(field, "UnitOfMeasure"))));
  }
}
