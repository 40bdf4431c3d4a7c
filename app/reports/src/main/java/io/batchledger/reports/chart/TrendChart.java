package io.batchledger.reports.chart;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.Review;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.series.Band;
import io.batchledger.review.series.Trend;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One tag's readings with its limits, its findings, and the steps and alarms of its equipment. */
public final class TrendChart {
  private static final double LEAST_LEFT = 64;
  private static final double DIGIT = 7;
  private static final double RIGHT = Drawing.FULL - 24;
  private static final double TOP = 46;
  private static final double BOTTOM = 186;

  private final Review review;
  private final Trend trend;
  private final ZoneId zone;
  private final double plotLeft;
  private final Axis x;
  private final Axis y;

  private TrendChart(Review review, Trend trend, ZoneId zone) {
    this.review = review;
    this.trend = trend;
    this.zone = zone;
    var values =
        Stream.concat(
                Stream.of(trend.min(), trend.max()),
                trend.bands().stream().flatMap(band -> Stream.of(band.low(), band.high())))
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = values.getMax() / 12 - values.getMin() / 12;
    this.y =
        values.getCount() == 0
            ? new Axis(0, 0, BOTTOM, TOP)
            : new Axis(values.getMin() - margin, values.getMax() + margin, BOTTOM, TOP);
    this.plotLeft =
        y.ticks(5).stream()
            .mapToDouble(tick -> 8 + DIGIT * Wording.number(tick).length())
            .reduce(LEAST_LEFT, Math::max);
    this.x =
        trend.x().isEmpty()
            ? new Axis(0, 0, plotLeft, RIGHT)
            : new Axis(trend.x().get(0), trend.x().get(trend.x().size() - 1), plotLeft, RIGHT);
  }

  public static Drawing of(Review review, Trend trend, ZoneId zone) {
    return new Drawing(
        "Trend of " + trend.label(),
        Drawing.FULL,
        BOTTOM + 38,
        new TrendChart(review, trend, zone)::paint);
  }

  private void paint(Canvas canvas) {
    canvas.text(
        0,
        15,
        Canvas.fit(
            trend.label()
                + (trend.unit() == null ? "" : " (" + trend.unit() + ")")
                + (trend.deadband() == null ? "" : ", deadband " + trend.deadband()),
            480),
        Ink.TEXT,
        Anchor.START,
        true);
    String extent =
        trend.min() == null || trend.max() == null
            ? ""
            : ", " + Wording.number(trend.min()) + " to " + Wording.number(trend.max());
    canvas.text(
        RIGHT,
        15,
        Wording.count(trend.readings(), "reading") + extent,
        Ink.MUTED,
        Anchor.END,
        false);
    trend.bands().forEach(band -> fill(canvas, band));
    if (trend.axis() == null) {
      review.findings().stream()
          .filter(finding -> trend.key().equals(finding.trend()))
          .limit(200)
          .forEach(finding -> shade(canvas, finding));
      x.drawTimes(canvas, TOP, BOTTOM, zone);
      steps(canvas);
    } else {
      x.drawNumbers(canvas, TOP, BOTTOM, trend.axis());
    }
    for (double tick : y.ticks(5)) {
      canvas.line(Ink.RULE, 0.5, false, plotLeft, y.at(tick), RIGHT, y.at(tick));
      canvas.text(plotLeft - 6, y.at(tick) + 4, Wording.number(tick), Ink.MUTED, Anchor.END, false);
    }
    canvas.line(Ink.MUTED, 0.75, false, plotLeft, TOP, plotLeft, BOTTOM, RIGHT, BOTTOM);
    for (Band band : trend.bands()) {
      Stream.of(band.low(), band.high())
          .filter(Objects::nonNull)
          .forEach(
              limit ->
                  canvas.line(Ink.RED, 1, true, from(band), y.at(limit), to(band), y.at(limit)));
    }
    readings(canvas);
    if (trend.axis() == null) {
      alarms(canvas);
    }
  }

  private void fill(Canvas canvas, Band band) {
    double top = band.high() == null ? TOP : y.at(band.high());
    double bottom = band.low() == null ? BOTTOM : y.at(band.low());
    canvas.box(
        from(band), top, to(band) - from(band), Math.max(0, bottom - top), Ink.PALE_GREEN, null);
  }

  private void shade(Canvas canvas, Finding finding) {
    if (finding.time() != null && finding.end() != null) {
      double left = x.at(Axis.seconds(finding.time()));
      double width = Math.max(3, x.at(Axis.seconds(finding.end())) - left);
      canvas.link(
          null,
          finding.kind().label(),
          () ->
              canvas.box(
                  left,
                  TOP,
                  width,
                  BOTTOM - TOP,
                  finding.kind() == Kind.OUT_OF_LIMIT ? Ink.PALE_RED : Ink.PALE_AMBER,
                  null));
    }
  }

  /** The innermost steps that fit side by side, on the tag's equipment if any ran there. */
  private void steps(Canvas canvas) {
    List<Span> all =
        review.timeline().items().stream().filter(span -> span.type() == Span.Type.STEP).toList();
    List<Span> here =
        all.stream().filter(span -> Objects.equals(span.equipment(), trend.equipment())).toList();
    List<Span> spans = new ArrayList<>(here.isEmpty() ? all : here);
    spans.sort(
        Comparator.comparingLong((Span span) -> -span.name().chars().filter(c -> c == '\\').count())
            .thenComparing(Span::start));
    BitSet taken = new BitSet();
    for (Span span : spans) {
      double left = x.at(Axis.seconds(span.start()));
      double width = (span.end() == null ? RIGHT : x.at(Axis.seconds(span.end()))) - left;
      if (width > 4 && taken.get((int) left + 1, (int) (left + width) - 1).isEmpty()) {
        taken.set((int) left, (int) (left + width));
        canvas.link(
            null,
            span.name(),
            () -> {
              canvas.box(left, TOP - 20, width - 1, 17, Ink.PALE_BLUE, null);
              canvas.text(
                  left + 3,
                  TOP - 7,
                  width < 30 ? "" : Canvas.fit(span.label(), width - 4),
                  Ink.BLUE,
                  Anchor.START,
                  false);
            });
      }
    }
  }

  private void alarms(Canvas canvas) {
    review.findings().stream()
        .filter(finding -> finding.kind() == Kind.ALARM)
        .limit(200)
        .forEach(
            alarm -> {
              if (alarm.time() != null && x.holds(Axis.seconds(alarm.time()))) {
                double at = x.at(Axis.seconds(alarm.time()));
                canvas.link(
                    null,
                    alarm.text(),
                    () ->
                        canvas.line(
                            Ink.RED,
                            2,
                            false,
                            at - 3,
                            BOTTOM - 1,
                            at,
                            BOTTOM - 7,
                            at + 3,
                            BOTTOM - 1,
                            at - 3,
                            BOTTOM - 1));
              }
            });
  }

  private void readings(Canvas canvas) {
    double[] points = new double[2 * trend.x().size()];
    int length = 0;
    for (int i = 0; i <= trend.x().size(); i++) {
      Double value = i < trend.x().size() ? trend.y().get(i) : null;
      if (value != null) {
        points[length++] = x.at(trend.x().get(i));
        points[length++] = y.at(value);
      } else if (length == 2) {
        canvas.box(points[0] - 1.5, points[1] - 1.5, 3, 3, Ink.BLUE, null);
      } else if (length > 2) {
        canvas.line(Ink.BLUE, 1.25, false, Arrays.copyOf(points, length));
      }
      length = value == null ? 0 : length;
    }
  }

  private double from(Band band) {
    return band.from() == null ? plotLeft : x.at(band.from());
  }

  private double to(Band band) {
    return band.to() == null ? RIGHT : x.at(band.to());
  }
}
