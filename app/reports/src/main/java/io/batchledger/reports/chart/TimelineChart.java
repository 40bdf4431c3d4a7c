package io.batchledger.reports.chart;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.Review;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.procedure.Span;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The batch, its equipment and its steps as bars over time, with holds and findings marked. */
public final class TimelineChart {
  private static final double LEFT = 220;
  private static final double RIGHT = Drawing.FULL - 24;
  private static final double ROW = 20;
  private static final int ROWS_A_DRAWING = 45;
  private static final int MOST_ROWS = 6 * ROWS_A_DRAWING;

  private final Review review;
  private final ZoneId zone;
  private final Function<String, @Nullable String> hrefOfEntry;
  private final Axis x;

  private TimelineChart(
      Review review, ZoneId zone, Function<String, @Nullable String> hrefOfEntry) {
    this.review = review;
    this.zone = zone;
    this.hrefOfEntry = hrefOfEntry;
    var times =
        review.timeline().items().stream()
            .flatMap(span -> Stream.of(span.start(), span.end()))
            .filter(Objects::nonNull)
            .mapToDouble(Axis::seconds)
            .summaryStatistics();
    this.x = new Axis(times.getMin(), times.getMax(), LEFT, RIGHT);
  }

  /**
   * As many drawings as it takes to keep each within a page; none if the record shows no states.
   */
  public static List<Drawing> of(
      Review review, ZoneId zone, Function<String, @Nullable String> hrefOfEntry) {
    Map<String, List<Span>> byName = new LinkedHashMap<>();
    for (Span span : review.timeline().items()) {
      byName
          .computeIfAbsent(
              span.type() == Span.Type.ALLOCATION ? "\n" + span.name() : span.name(),
              unused -> new ArrayList<>())
          .add(span);
    }
    List<List<Span>> rows = new ArrayList<>(byName.values());
    rows.forEach(row -> row.sort(Comparator.comparing(Span::type)));
    rows.sort(Comparator.comparing(row -> row.get(0).type()));
    TimelineChart chart = new TimelineChart(review, zone, hrefOfEntry);
    List<Drawing> drawings = new ArrayList<>();
    for (int from = 0; from < Math.min(rows.size(), MOST_ROWS); from += ROWS_A_DRAWING) {
      List<List<Span>> part = rows.subList(from, Math.min(rows.size(), from + ROWS_A_DRAWING));
      boolean cut = from + ROWS_A_DRAWING == MOST_ROWS && rows.size() > MOST_ROWS;
      drawings.add(
          new Drawing(
              "Timeline of units and steps",
              Drawing.FULL,
              (part.size() + 1) * ROW + 42,
              canvas -> chart.paint(canvas, part, cut ? rows.size() - MOST_ROWS : 0)));
    }
    return drawings;
  }

  private void paint(Canvas canvas, List<List<Span>> rows, int omitted) {
    double bottom = (rows.size() + 1) * ROW + 4;
    x.drawTimes(canvas, 2, bottom, zone);
    canvas.text(0, 15, "Findings", Ink.MUTED, Anchor.START, false);
    BitSet marked = new BitSet();
    for (Finding finding : review.findings()) {
      double at =
          finding.time() == null || !x.holds(Axis.seconds(finding.time()))
              ? -1
              : x.at(Axis.seconds(finding.time()));
      if (at >= 0 && !marked.get((int) at / 4)) {
        marked.set((int) at / 4);
        canvas.link(
            hrefOfEntry.apply(finding.entryId()),
            finding.kind().label() + ": " + finding.text(new SiteTime(zone)::text),
            () -> canvas.box(at - 2, 5, 4, 12, Ink.of(finding.severity()), null));
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      double top = (i + 1) * ROW + 4;
      Span first = rows.get(i).get(0);
      double indent = Math.min(60, 12.0 * first.name().chars().filter(c -> c == '\\').count());
      boolean step = first.type() == Span.Type.STEP;
      String label = first.name().isEmpty() ? "Batch" : first.label();
      canvas.text(
          step ? indent : 0,
          top + 12,
          Canvas.fit(label, LEFT - indent - 8),
          Ink.TEXT,
          Anchor.START,
          !step);
      List<Span> row = rows.get(i);
      row.forEach(span -> bar(canvas, span, top, row));
    }
    if (omitted > 0) {
      canvas.text(
          0,
          bottom + 16,
          "and " + Wording.count(omitted, "more step"),
          Ink.MUTED,
          Anchor.START,
          false);
    }
  }

  private void bar(Canvas canvas, Span span, double top, List<Span> row) {
    double left = Math.min(RIGHT - 2, x.at(Axis.seconds(span.start())));
    double width =
        Math.max(2, (span.end() == null ? RIGHT : x.at(Axis.seconds(span.end()))) - left);
    boolean hold = span.type() == Span.Type.HOLD;
    boolean aborted = !hold && Fields.fold(span.state()).matches("aborted|stopped");
    boolean step = span.type() == Span.Type.STEP;
    Ink edge = hold ? Ink.AMBER : aborted ? Ink.RED : step ? Ink.BLUE : Ink.MUTED;
    Ink fill = hold ? Ink.PALE_AMBER : aborted ? Ink.PALE_RED : step ? Ink.PALE_BLUE : Ink.WASH;
    String length =
        span.end() == null
            ? "not ended"
            : Wording.duration(Duration.between(span.start(), span.end()));
    String caption =
        (hold ? "held " : aborted ? Fields.fold(span.state()) + " after " : "") + length;
    // A caption that a hold would partly cover is left to the tooltip.
    double room =
        row.stream()
            .filter(
                other ->
                    !hold
                        && other.type() == Span.Type.HOLD
                        && !other.start().isBefore(span.start()))
            .mapToDouble(other -> x.at(Axis.seconds(other.start())) - left)
            .reduce(width, Math::min);
    String tooltip =
        (span.name().isEmpty() ? "Batch" : span.name())
            + (step && span.equipment() != null ? " on " + span.equipment() : "")
            + ": "
            + new SiteTime(zone).text(span.start())
            + ", "
            + caption;
    canvas.link(
        hrefOfEntry.apply(span.entryId()),
        tooltip,
        () -> {
          canvas.box(left, top, width, ROW - 4, fill, edge);
          if (Canvas.fit(caption, room - 4).equals(caption)) {
            canvas.text(left + 4, top + 12, caption, edge, Anchor.START, false);
          }
        });
  }
}
