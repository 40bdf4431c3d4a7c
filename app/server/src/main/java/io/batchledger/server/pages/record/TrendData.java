package io.batchledger.server.pages.record;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.series.Band;
import io.batchledger.review.series.Trend;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.html.Layout;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The points of a plot, and what is drawn around them, for the pages' own script. */
final class TrendData {

  private static final int MOST_MARKS = 300;

  /** A phase, an alarm or an excursion, in seconds since 1970. */
  record Mark(String name, double from, @Nullable Double to) {}

  record Plot(
      TrendLine line,
      @Nullable String unit,
      @Nullable String axis,
      List<Band> bands,
      List<Mark> phases,
      List<Mark> alarms,
      List<Mark> excursions,
      List<TrendLine> others,
      List<String> notes) {}

  private final Desk desk;
  private final Layout layout;

  TrendData(Desk desk, Layout layout) {
    this.desk = desk;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    routes
        .get(
            "/records/{id}/trend",
            Access.READ,
            "Gives a plot's points to the pages, thinned without losing peaks. Its form may change.")
        .query("key", "The trend.")
        .query("version", "By default the latest.")
        .query("from", "The first x of a zoom.")
        .query("to", "Its last x.")
        .query("others", "`true` to add the latest other batches of the product.")
        .query("other", "The record of a batch to add in their place. It may be repeated.")
        .answers(200, "The plot.", Json.MEDIA_TYPE)
        .handle(request -> request.json(plot(RecordView.of(request, desk, layout))));
  }

  private Plot plot(RecordView view) throws IOException {
    Review review = view.review();
    String key = view.request().queryParam("key");
    Trend whole =
        review.trends().items().stream()
            .filter(trend -> trend.key().equals(key))
            .findFirst()
            .orElseThrow(() -> new Problem(404, "the record has no such trend"));
    double from = bound(view, "from", Double.NEGATIVE_INFINITY);
    double to = bound(view, "to", Double.POSITIVE_INFINITY);
    OtherBatches others = new OtherBatches(desk, view, whole, from, to);
    List<String> chosen = view.request().queryParams("other");
    if (!chosen.isEmpty()) {
      others.addNamed(chosen);
    } else if (Requests.flag(view.request(), "others")) {
      others.addLatest();
    }
    boolean timed = whole.axis() == null;
    return new Plot(
        TrendLine.of(whole.label(), view.stored(), whole, 0, from, to),
        whole.unit(),
        whole.axis(),
        whole.bands(),
        timed ? phases(review, whole) : List.of(),
        marks(review, finding -> timed && finding.kind().code().equals("alarm")),
        marks(
            review,
            finding ->
                timed
                    && finding.kind().code().equals("out-of-limit")
                    && whole.key().equals(finding.trend())),
        others.lines(),
        others.notes());
  }

  private static double bound(RecordView view, String name, double otherwise) {
    String given = Requests.text(view.request(), name);
    try {
      return given == null ? otherwise : new BigDecimal(given).doubleValue();
    } catch (NumberFormatException e) {
      throw new Problem(400, name + " must be a number");
    }
  }

  /** The innermost steps: on the tag's own equipment, if any ran there. */
  private static List<Mark> phases(Review review, Trend trend) {
    List<Span> steps =
        review.timeline().items().stream().filter(part -> part.type() == Span.Type.STEP).toList();
    Set<String> parents =
        steps.stream()
            .map(step -> step.name().substring(0, Math.max(0, step.name().lastIndexOf('\\'))))
            .collect(Collectors.toSet());
    List<Span> inner = steps.stream().filter(step -> !parents.contains(step.name())).toList();
    List<Span> own =
        inner.stream()
            .filter(step -> step.equipment() != null && step.equipment().equals(trend.equipment()))
            .toList();
    return (own.isEmpty() ? inner : own)
        .stream()
            .limit(MOST_MARKS)
            .map(step -> mark(step.label(), step.start(), step.end()))
            .toList();
  }

  private static List<Mark> marks(Review review, Predicate<Finding> wanted) {
    return review.findings().stream()
        .filter(finding -> finding.time() != null && wanted.test(finding))
        .limit(MOST_MARKS)
        .map(finding -> mark(finding.kind().label(), requireNonNull(finding.time()), finding.end()))
        .toList();
  }

  private static Mark mark(String name, Instant from, @Nullable Instant to) {
    return new Mark(name, from.toEpochMilli() / 1e3, to == null ? null : to.toEpochMilli() / 1e3);
  }
}
