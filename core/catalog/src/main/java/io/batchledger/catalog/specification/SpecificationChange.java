package io.batchledger.catalog.specification;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a specification differs from another.
 *
 * @param subject such as "test Assay", or "specification" for what holds for the whole
 * @param key empty where a whole item was added or removed
 * @param before null if it was not there
 * @param after null if it is there no more
 */
public record SpecificationChange(
    String subject, String key, @Nullable String before, @Nullable String after) {
  /** Every difference but that of name and version, in the order of the newer one. */
  public static List<SpecificationChange> between(
      ProductSpecification older, ProductSpecification newer) {
    Map<String, Map<String, String>> before = subjects(older);
    Map<String, Map<String, String>> after = subjects(newer);
    List<SpecificationChange> changes = new ArrayList<>();
    for (String subject : union(after.keySet(), before.keySet())) {
      Map<String, String> old = before.get(subject);
      Map<String, String> now = after.get(subject);
      if (old == null || now == null) {
        changes.add(new SpecificationChange(subject, "", whole(old), whole(now)));
        continue;
      }
      for (String key : union(now.keySet(), old.keySet())) {
        if (!Objects.equals(old.get(key), now.get(key))) {
          changes.add(new SpecificationChange(subject, key, old.get(key), now.get(key)));
        }
      }
    }
    return changes;
  }

  private static Map<String, Map<String, String>> subjects(ProductSpecification specification) {
    Map<String, String> head = new LinkedHashMap<>();
    head.put("products", String.join(", ", specification.products()));
    Optional.ofNullable(specification.site()).ifPresent(site -> head.put("site", site));
    Optional.ofNullable(specification.name()).ifPresent(name -> head.put("name", name));
    Optional.ofNullable(specification.effective())
        .ifPresent(time -> head.put("effective", time.toString()));
    Optional.ofNullable(specification.referenceFor())
        .ifPresent(level -> head.put("referenceFor", level.code()));
    Map<String, Map<String, String>> subjects = new LinkedHashMap<>(Map.of("specification", head));
    for (Requirement item : specification.requirements()) {
      String name = item.section().singular() + " " + item.name();
      String subject = name;
      for (int nth = 2; subjects.containsKey(subject); nth++) {
        subject = name + ", item " + nth;
      }
      Map<String, String> keys = item.keys();
      keys.putIfAbsent("required", "true");
      subjects.put(subject, keys);
    }
    // The first rule that fits an alarm counts, so a rule's place is part of it.
    int place = 1;
    for (AlarmRule rule : specification.alarms()) {
      Map<String, String> keys = rule.keys();
      keys.put("place", Integer.toString(place++));
      subjects.put("alarm " + rule.match(), keys);
    }
    return subjects;
  }

  private static @Nullable String whole(@Nullable Map<String, String> keys) {
    return keys == null
        ? null
        : keys.entrySet().stream()
            .map(key -> key.getKey() + ": " + key.getValue())
            .collect(joining(", "));
  }

  private static List<String> union(Set<String> first, Set<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
