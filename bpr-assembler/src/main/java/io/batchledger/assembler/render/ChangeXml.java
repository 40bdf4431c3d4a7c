package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Correction;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.FieldPaths;
import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Change entries, and the old fields that they hold. */
public final class ChangeXml {
  private ChangeXml() {}

  /** Who changed something, when and why, as far as that is known. */
  public record Cause(String description, @Nullable Instant time, @Nullable String reason) {
    public static final Cause REPLACED =
        new Cause("Replaced by a later input that gave no reason", null, null);

    /** The cause of an act, such as "Corrected", that a correction dates and explains. */
    public static Cause of(String act, Correction correction) {
      return new Cause(
          correction.getPersonId() == null ? act : act + " by " + correction.getPersonId(),
          correction.getTime(),
          correction.getReason());
    }
  }

  public static Entry entry(String id, String reference, Cause cause, List<Element> prechange) {
    return new Entry(
        Container.CHANGE_HISTORY,
        cause.time(),
        id,
        EntryParts.entry("Change", id, "Change", cause.time(), null)
            .text("Description", cause.description())
            .text("RecordReference", reference)
            .addAll(prechange.isEmpty() ? List.of(Element.nil("PrechangeData")) : prechange)
            .text("Reason", cause.reason())
            .build());
  }

  /** The old value of one field. */
  public static Element field(String name, String old) {
    return requireNonNull(EntryParts.value("PrechangeData", old, null, name));
  }

  /** A field that was not there before. */
  public static Element absentField(String name) {
    return Element.named("PrechangeData").add(Element.nil("ValueString")).text("Key", name).build();
  }

  /**
   * Each field that differs, as it was before and keyed by its path. One that was not there has a
   * nil value.
   */
  public static List<Element> differences(@Nullable Element before, @Nullable Element after) {
    if (before == null) {
      return List.of();
    }
    Map<String, List<Element>> old = FieldPaths.of(before);
    Map<String, List<Element>> now = after == null ? Map.of() : FieldPaths.of(after);
    List<Element> prechange = new ArrayList<>();
    old.forEach(
        (path, value) -> {
          if (!value.equals(now.get(path))) {
            prechange.add(Element.named("PrechangeData").addAll(value).text("Key", path).build());
          }
        });
    now.keySet().stream()
        .filter(path -> !old.containsKey(path))
        .forEach(path -> prechange.add(absentField(path)));
    return prechange;
  }
}
