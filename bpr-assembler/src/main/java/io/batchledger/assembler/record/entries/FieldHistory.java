package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.avro.Correction;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that the fields of a header or of a series were given. They rank as the revisions of
 * an entry do.
 */
public final class FieldHistory {
  private static final Comparator<FieldValue> BY_RANK =
      Comparator.comparing(FieldValue::getField)
          .thenComparing(
              FieldValue::getCorrection,
              Comparator.nullsFirst(
                  Comparator.comparing(Correction::getTime)
                      .thenComparing(Correction::getReason)
                      .thenComparing(
                          correction -> requireNonNullElse(correction.getPersonId(), ""))))
          .thenComparing(value -> value.getCorrection() == null ? "" : value.getValue());

  private final List<FieldValue> values;

  /** Works on the list itself. */
  public FieldHistory(List<FieldValue> values) {
    this.values = values;
  }

  /** The value that stands of each field that has one. */
  public SortedMap<String, String> current() {
    SortedMap<String, String> current = new TreeMap<>();
    values.forEach(value -> current.put(value.getField(), value.getValue()));
    current.values().removeIf(String::isEmpty);
    return current;
  }

  /** Those of the given values that say something new. Only a correction can empty a field. */
  public List<FieldValue> news(Map<String, String> given, @Nullable Correction correction) {
    return given.entrySet().stream()
        .filter(field -> correction != null || !field.getValue().isEmpty())
        .map(field -> new FieldValue(field.getKey(), field.getValue(), correction))
        .filter(value -> !values.contains(value) && !repeatsCorrection(value))
        .toList();
  }

  public void checkRoom(List<FieldValue> news) {
    if (!news.isEmpty() && values.size() >= Limits.REVISIONS) {
      throw new BadInputException(
          "these fields were replaced "
              + Limits.REVISIONS
              + " times already; send a value that keeps changing as a series");
    }
  }

  /** Adds new values, and brings the Changes up to date, whose EntryIDs start with the name. */
  public void add(
      List<FieldValue> news,
      String name,
      UnaryOperator<String> referenceOfField,
      RecordContents contents) {
    if (news.isEmpty()) {
      return;
    }
    Set<Entry> before = changes(name, referenceOfField);
    values.addAll(news);
    values.sort(BY_RANK);
    Set<Entry> after = changes(name, referenceOfField);
    before.stream()
        .filter(change -> !after.contains(change))
        .forEach(change -> contents.remove(EntryPosition.of(change)));
    after.stream().filter(change -> !before.contains(change)).forEach(contents::put);
  }

  /**
   * An input that fills an empty field is no Change. A correction that does is one, for its reason.
   */
  private Set<Entry> changes(String name, UnaryOperator<String> referenceOfField) {
    Set<Entry> changes = new LinkedHashSet<>();
    int replaced = 0;
    int filled = 0;
    for (int i = 0; i < values.size(); i++) {
      FieldValue value = values.get(i);
      String field = value.getField();
      boolean first = i == 0 || !values.get(i - 1).getField().equals(field);
      if (first) {
        replaced = 0;
        filled = 0;
      }
      String old = first ? "" : values.get(i - 1).getValue();
      Correction correction = value.getCorrection();
      if (!old.equals(value.getValue()) && (!old.isEmpty() || correction != null)) {
        changes.add(
            ChangeXml.entry(
                "change/"
                    + name
                    + "/"
                    + field
                    + "/"
                    + (old.isEmpty() ? "filled-" + ++filled : ++replaced),
                referenceOfField.apply(field),
                correction == null ? Cause.REPLACED : Cause.of("Corrected", correction),
                List.of(
                    old.isEmpty() ? ChangeXml.absentField(field) : ChangeXml.field(field, old))));
      }
    }
    return changes;
  }

  private boolean repeatsCorrection(FieldValue plain) {
    List<FieldValue> known =
        values.stream().filter(value -> value.getField().equals(plain.getField())).toList();
    return plain.getCorrection() == null
        && !known.isEmpty()
        && known.get(0).getCorrection() == null
        && known.stream().anyMatch(value -> value.getValue().equals(plain.getValue()));
  }
}
