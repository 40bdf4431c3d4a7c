package io.batchledger.server.specification;

import static java.util.stream.Collectors.joining;

import io.batchledger.catalog.specification.Section;
import io.batchledger.review.Review;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.series.Trend;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The items that a product's last batches suggest for its first specification. It offers no limit:
 * what batches happened to measure is no ground for one, so their range is only shown beside it.
 */
final class FirstDraft {
  /** The most rows that a page offers of each kind. */
  private static final int MOST_OF_A_KIND = 200;

  /** What the batches hold under one name. */
  private static final class Seen {
    final String name;
    final Set<String> batches = new HashSet<>();
    final Set<String> units = new HashSet<>();
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    Seen(String name) {
      this.name = name;
    }
  }

  private final Map<Section, Map<String, Seen>> seen = new TreeMap<>();
  private final int batches;

  FirstDraft(List<Review> reviews) {
    batches = reviews.size();
    reviews.forEach(this::add);
  }

  int batches() {
    return batches;
  }

  List<EditorRow> rows() {
    List<EditorRow> rows = new ArrayList<>();
    seen.forEach(
        (section, byName) ->
            byName.values().stream()
                .limit(MOST_OF_A_KIND)
                .forEach(one -> rows.add(row(section, one))));
    return rows;
  }

  private void add(Review review) {
    String batch = review.summary().id();
    for (LabResult result : review.results().items()) {
      Seen test = note(Section.TESTS, result.test(), batch, result.unit());
      if (result.value() != null && result.value().matches("-?\\d+(\\.\\d+)?")) {
        test.values.accept(Double.parseDouble(result.value()));
      }
    }
    for (Trend trend : review.trends().items()) {
      Seen tag = note(Section.TAGS, trend.tag(), batch, trend.unit());
      Stream.concat(Stream.ofNullable(trend.min()), Stream.ofNullable(trend.max()))
          .forEach(tag.values::accept);
    }
    for (MaterialUse use : review.materials().items()) {
      if (use.direction() == MaterialUse.Direction.CONSUMED && use.material() != null) {
        note(Section.MATERIALS, use.material(), batch, use.unit());
      }
    }
  }

  private Seen note(Section section, String name, String batch, @Nullable String unit) {
    Seen one =
        seen.computeIfAbsent(section, unused -> new LinkedHashMap<>())
            .computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> new Seen(name));
    one.batches.add(batch);
    Optional.ofNullable(unit).ifPresent(one.units::add);
    return one;
  }

  private EditorRow row(Section section, Seen one) {
    Map<String, String> keys = new HashMap<>();
    if (one.units.size() == 1) {
      keys.put("unit", one.units.iterator().next());
    }
    boolean always = one.batches.size() == batches;
    keys.put("required", Boolean.toString(always));
    String range = one.values.getCount() == 0 || one.units.size() > 1 ? "" : range(one.values);
    String share = always ? "" : "in " + one.batches.size() + " of " + batches + " batches";
    return new EditorRow(
        section.key(),
        one.name,
        keys,
        Stream.of(range, share).filter(part -> !part.isEmpty()).collect(joining(", ")));
  }

  private static String range(DoubleSummaryStatistics values) {
    return Stream.of(values.getMin(), values.getMax())
        .map(FirstDraft::plain)
        .distinct()
        .collect(joining(" to "));
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : "?";
  }
}
