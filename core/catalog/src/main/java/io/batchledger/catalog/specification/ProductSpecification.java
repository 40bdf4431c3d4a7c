package io.batchledger.catalog.specification;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One version of a specification. Within a section, items keep the order in which they were
 * written.
 *
 * @param products the material IDs that it governs
 * @param site the only site that it governs, or null for every site
 * @param name the product's name for people
 * @param effective it governs batches that start from then on; null means from the first batch
 * @param alarms in order: the first rule that fits an alarm gives its severity
 * @param referenceFor from this severity up, a disposition needs an outcome and a reference
 */
public record ProductSpecification(
    String id,
    String version,
    List<String> products,
    @Nullable String site,
    @Nullable String name,
    @Nullable Instant effective,
    List<Requirement> requirements,
    List<AlarmRule> alarms,
    @Nullable SeverityLevel referenceFor) {

  public ProductSpecification {
    products = List.copyOf(products);
    requirements = grouped(requirements);
    alarms = List.copyOf(alarms);
  }

  /** Such as "SPEC-19 version 1". */
  public String title() {
    return id + " version " + version;
  }

  /** The same content under another version, date or site. */
  public ProductSpecification as(
      String otherVersion, @Nullable Instant from, @Nullable String atSite) {
    return new ProductSpecification(
        id, otherVersion, products, atSite, name, from, requirements, alarms, referenceFor);
  }

  /** Whether it is written for this product and site, whatever its date. */
  public boolean covers(String product, @Nullable String batchSite) {
    return products.contains(product) && (site == null || site.equals(batchSite));
  }

  /** Whether its date has come for a batch. One with no start counts as the latest. */
  public boolean isEffectiveFor(@Nullable Instant start) {
    return effective == null || start == null || !effective.isAfter(start);
  }

  public List<Requirement> in(Section section) {
    return requirements.stream().filter(item -> item.section() == section).toList();
  }

  public List<Requirement> tests() {
    return in(Section.TESTS);
  }

  /** A tag or pattern stands here once for each of its items. */
  public List<Requirement> tags() {
    return in(Section.TAGS);
  }

  public List<Requirement> materials() {
    return in(Section.MATERIALS);
  }

  public List<Requirement> steps() {
    return in(Section.STEPS);
  }

  /** By section, and a tag's items together, as YAML has them. A table may mix its rows. */
  private static List<Requirement> grouped(List<Requirement> items) {
    Map<Section, Map<String, List<Requirement>>> groups =
        items.stream()
            .collect(
                groupingBy(
                    Requirement::section,
                    TreeMap::new,
                    groupingBy(Requirement::name, LinkedHashMap::new, toList())));
    return groups.values().stream()
        .flatMap(byName -> byName.values().stream())
        .flatMap(List::stream)
        .toList();
  }
}
