package io.batchledger.review.history;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.FieldPaths;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out what each Change changed its fields to. V0600 gives a Change only the old values, so a
 * field's new value is the old value in the next Change of that field, or else what the entry holds
 * now:
 *
 * <pre>
 * change/r1/1 (old 40)   change/r1/2 (old 96)   r1 (97)     gives 40 → 96, and 96 → 97
 * </pre>
 *
 * Give it all Changes first, then the other entries. Where it cannot tell, it says nothing.
 */
final class NewValues {
  static final String EMPTY = "empty";
  private static final String REMOVED = "removed";
  private static final String RECORD = "record";
  private static final String FROM_CATALOG = "change/record/context/";
  private static final int MOST_CHANGES = 20_000;
  private static final int MOST_FIELDS = 64;
  private static final Pattern OF_SERIES =
      Pattern.compile("change/(series/.+)/(UnitOfMeasure|Low|High)/[^/]+");

  /** Changes with no time rank below the dated ones, and their IDs end in a counter. */
  private static final Comparator<Step> BY_RANK =
      Comparator.comparing(Step::time, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(step -> !step.id().startsWith(FROM_CATALOG))
          .thenComparing(step -> step.id().length())
          .thenComparing(Step::id);

  private record Step(String id, @Nullable Instant time, Map<String, String> old) {}

  /** The Changes of one entry, series or header, and the fields that it has now. */
  private static final class Subject {
    final List<Step> steps = new ArrayList<>();
    final Map<String, String> now = new HashMap<>();
    boolean complete = true;
  }

  private final Map<String, Subject> subjects = new HashMap<>();
  private int held;

  void change(Element change) {
    String name = subjectOf(change);
    if (held++ < MOST_CHANGES) {
      subjects.computeIfAbsent(name, unused -> new Subject()).steps.add(step(change));
    } else {
      Optional.ofNullable(subjects.get(name)).ifPresent(subject -> subject.complete = false);
    }
  }

  void header(Element header) {
    note(RECORD, header);
  }

  void entry(Container container, Element entry) {
    if (subjects.isEmpty() || container == Container.CHANGE_HISTORY) {
      return;
    }
    String id = Fields.entryId(entry);
    note(id, entry);
    if (id.equals("record/batch")) {
      note(RECORD, entry.withChildren(entry.children("UserAttribute")));
    } else if (id.startsWith("series/")) {
      note(id.substring(0, id.lastIndexOf('/')), entry);
    } else if (container == Container.SAMPLES) {
      for (Element test : entry.children("SampleTest")) {
        for (Element result : test.children("SampleTestResult")) {
          note(Fields.entryId(result), FieldPaths.withSampleAndTest(result, entry, test));
        }
      }
    }
  }

  /** What the Change made of the field with that key; null if the record does not tell. */
  @Nullable String of(Element change, String key) {
    Subject subject = subjects.get(subjectOf(change));
    if (subject == null || !subject.complete) {
      return null;
    }
    Step own = new Step(Fields.entryId(change), Fields.time(change, "TimeStamp"), Map.of());
    List<Step> later =
        subject.steps.stream()
            .filter(step -> BY_RANK.compare(step, own) > 0)
            .sorted(BY_RANK)
            .toList();
    // Only the product's own Changes are known to name every field that differs.
    boolean ours = own.id().startsWith("change/");
    for (Step step : later) {
      String old = step.old().get(key);
      if (step.old().isEmpty() || (old == null && step.old().size() >= MOST_FIELDS)) {
        // A Change with no old fields brings back an entry that was gone.
        return ours && step.old().isEmpty() ? REMOVED : null;
      }
      // A header field that the catalog had lent was empty as far as the inputs go.
      if (old != null && !(old.equals(EMPTY) && own.id().startsWith(FROM_CATALOG))) {
        return old.equals(EMPTY) ? REMOVED : old;
      }
    }
    return subject.now.getOrDefault(key, ours ? REMOVED : null);
  }

  /** A V0600 value for people. */
  static String text(Element value) {
    String text = Fields.text(value, "ValueString");
    return text == null ? EMPTY : Wording.quantity(text, Fields.text(value, "UnitOfMeasure"));
  }

  private void note(String name, Element entry) {
    Subject subject = subjects.get(name);
    if (subject == null) {
      return;
    }
    Map<String, String> fields = new HashMap<>();
    FieldPaths.of(entry)
        .forEach((path, parts) -> fields.put(path, text(entry.withChildren(parts))));
    for (Element attribute : entry.children("UserAttribute")) {
      List<String> values =
          attribute.children("Value").stream()
              .map(value -> Fields.textOr("", value, "ValueString"))
              .toList();
      fields.putIfAbsent(Fields.textOr("", attribute, "AttributeID"), String.join("\n", values));
    }
    fields.computeIfAbsent("UnitOfMeasure", unused -> fields.get("TagSpecification/UnitOfMeasure"));
    subject.steps.forEach(
        step ->
            step.old().keySet().stream()
                .filter(fields::containsKey)
                .forEach(key -> subject.now.put(key, fields.get(key))));
  }

  private static Step step(Element change) {
    Map<String, String> old = new LinkedHashMap<>();
    change.children("PrechangeData").stream()
        .filter(field -> !field.children().isEmpty())
        .limit(MOST_FIELDS)
        .forEach(field -> old.put(Fields.textOr("", field, "Key"), Wording.brief(text(field))));
    return new Step(Fields.entryId(change), Fields.time(change, "TimeStamp"), old);
  }

  private static String subjectOf(Element change) {
    Matcher series = OF_SERIES.matcher(Fields.entryId(change));
    return series.matches() && series.group(2).equals(Fields.text(change, "PrechangeData", "Key"))
        ? series.group(1)
        : Fields.textOr("", change, "RecordReference");
  }
}
