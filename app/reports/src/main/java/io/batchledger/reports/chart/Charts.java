package io.batchledger.reports.chart;

import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.review.Review;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.series.Trend;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The charts as SVG for a page. All text in them is escaped. A function for links may give null for
 * none.
 */
public final class Charts {
  private Charts() {}

  public static String trend(Review review, Trend trend, ZoneId zone) {
    return TrendChart.of(review, trend, zone).svg();
  }

  /** Empty if the record shows no states. */
  public static String timeline(
      Review review, ZoneId zone, Function<String, @Nullable String> hrefOfEntry) {
    return svg(TimelineChart.of(review, zone, hrefOfEntry));
  }

  /** Empty if the recipe has no steps. */
  public static String recipe(Plan plan, Function<String, @Nullable String> hrefOfEntry) {
    return svg(RecipeChart.of(plan, hrefOfEntry));
  }

  /** A recipe with no batch beside it. */
  public static String recipe(Plan plan) {
    return svg(RecipeChart.of(plan, entry -> null, false));
  }

  public static String genealogy(
      LotGraph graph, Function<LotGraph.Node, @Nullable String> hrefOfNode) {
    return GenealogyChart.of(graph, hrefOfNode).svg();
  }

  private static String svg(List<Drawing> drawings) {
    return drawings.stream().map(Drawing::svg).collect(Collectors.joining());
  }
}
