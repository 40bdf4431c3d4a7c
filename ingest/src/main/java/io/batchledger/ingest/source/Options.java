package io.batchledger.ingest.source;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options in effect for one file.
 *
 * @param columns column to role, the strongest first
 * @param lots column to the material whose lot it names
 * @param tags pattern of tags to equipment; the first that matches counts
 * @param limits tag or test to its low and high limit, each empty if there is none
 * @param words a journal's word to the English one
 * @param controlTags the tags that tell which batch holds a unit
 * @param pins the only tables that may be read, or none if any may
 * @param unmatched whether the mapping has sources, and none is for this file
 */
public record Options(
    Map<Option, String> values,
    Map<String, String> columns,
    List<String> skip,
    Map<String, String> lots,
    Map<String, String> tags,
    Map<String, List<String>> limits,
    Map<String, String> words,
    List<ControlTag> controlTags,
    List<Pin> pins,
    boolean unmatched) {
  public static final Options NONE = of(Map.of());

  static Options of(Map<Option, String> values) {
    return new Options(
        values, Map.of(), List.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(),
        false);
  }

  /** Options that only give columns their roles. */
  static Options ofColumns(Map<String, String> columns) {
    return new Options(
        Map.of(), columns, List.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(),
        false);
  }

  /**
   * These options for a part of a live source's rows, whose header is known and whose end means
   * nothing.
   */
  public Options ofFetchedRows() {
    return under(of(Map.of(Option.HEADER_ROW, "1", Option.PARTIAL, "true")), false);
  }

  /** These options, but for one. */
  public Options without(Option option) {
    Options rest = under(NONE, unmatched);
    rest.values.remove(option);
    return rest;
  }

  Options with(List<Pin> only) {
    return new Options(
        values, columns, skip, lots, tags, limits, words, controlTags, only, unmatched);
  }

  public @Nullable String get(Option option) {
    return values.get(option);
  }

  public boolean has(Option option) {
    return values.containsKey(option);
  }

  public @Nullable ZoneId zone() {
    String zone = get(Option.ZONE);
    return zone == null ? null : ZoneId.of(zone);
  }

  public boolean close() {
    return "true".equals(get(Option.CLOSE));
  }

  @Nullable Charset encoding() {
    String name = get(Option.ENCODING);
    return name == null ? null : Charset.forName(name);
  }

  /** The equipment of a tag that names none: by the mapping's patterns, or else the option. */
  public @Nullable String equipmentOf(String tag) {
    for (Map.Entry<String, String> rule : tags.entrySet()) {
      if (Glob.matches(rule.getKey(), tag)) {
        return rule.getValue();
      }
    }
    ControlTag control = controlTag(tag);
    return has(Option.EQUIPMENT) || control == null ? get(Option.EQUIPMENT) : control.equipment();
  }

  /** The first control tag of that name, in any letter case. */
  public @Nullable ControlTag controlTag(String tag) {
    for (ControlTag control : controlTags) {
      if (control.tag().equalsIgnoreCase(tag)) {
        return control;
      }
    }
    return null;
  }

  /** These options, with {@code stronger} outranking them. */
  Options under(Options stronger, boolean unmatched) {
    Map<Option, String> all = new TreeMap<>(values);
    if (stronger.has(Option.BATCH) || stronger.has(Option.BATCH_COLUMN)) {
      all.remove(Option.BATCH);
      all.remove(Option.BATCH_COLUMN);
    }
    all.putAll(stronger.values);
    return new Options(
        all,
        merge(stronger.columns, columns),
        Stream.concat(skip.stream(), stronger.skip.stream()).toList(),
        merge(stronger.lots, lots),
        merge(stronger.tags, tags),
        merge(stronger.limits, limits),
        merge(stronger.words, words),
        stronger.controlTags.isEmpty() ? controlTags : stronger.controlTags,
        pins,
        unmatched);
  }

  private static <V> Map<String, V> merge(Map<String, V> first, Map<String, V> second) {
    Map<String, V> all = new LinkedHashMap<>(first);
    second.forEach(all::putIfAbsent);
    return all;
  }

  /** Every option that is set, in a spelling that upload names depend on. */
  @Override
  public String toString() {
    Map<String, Object> set = new TreeMap<>();
    values.forEach((option, value) -> set.put(option.key(), value));
    set.putAll(Map.of("columns", columns, "lots", lots, "tags", tags, "limits", limits));
    set.putAll(Map.of("words", words, "skip", skip, "pinned", pins, "units", controlTags));
    set.values().removeIf(value -> value.equals(Map.of()) || value.equals(List.of()));
    return set.toString();
  }
}
