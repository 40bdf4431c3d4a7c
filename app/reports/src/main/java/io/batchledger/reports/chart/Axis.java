package io.batchledger.reports.chart;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.entry.Wording;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Maps values to positions, and chooses round values to label. */
record Axis(double least, double greatest, double from, double to) {
  private static final long[] SECONDS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
  };
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);

  Axis {
    if (!(greatest > least)) {
      double margin = Math.abs(least) < 1e12 ? 1 : Math.abs(least) / 1e6;
      least -= margin;
      greatest += margin;
    }
  }

  static double seconds(Instant time) {
    return time.getEpochSecond() + time.getNano() / 1e9;
  }

  /** Values beyond the ends stand at the ends. */
  double at(double value) {
    double share = (value / 2 - least / 2) / (greatest / 2 - least / 2);
    return from + (to - from) * Math.max(0, Math.min(1, share));
  }

  boolean holds(double value) {
    return value >= least && value <= greatest;
  }

  List<Double> ticks(int about) {
    return ticks(round((greatest - least) / about), 0);
  }

  /** Draws a horizontal axis of plain numbers, with its grid. */
  void drawNumbers(Canvas canvas, double top, double bottom, String caption) {
    ticks(8).forEach(tick -> mark(canvas, tick, top, bottom, Wording.number(tick)));
    canvas.text(to, bottom + 30, caption, Ink.MUTED, Canvas.Anchor.END, false);
  }

  /** Draws a horizontal axis of seconds since 1970, with its grid. Each new day is named. */
  void drawTimes(Canvas canvas, double top, double bottom, ZoneId zone) {
    double wanted = (greatest - least) / 8;
    double step =
        Arrays.stream(SECONDS)
            .filter(seconds -> seconds >= wanted)
            .asDoubleStream()
            .findFirst()
            .orElse(Math.ceil(round(wanted / 86_400)) * 86_400);
    DateTimeFormatter clock =
        DateTimeFormatter.ofPattern(step < 60 ? "HH:mm:ss" : "HH:mm", Locale.ROOT);
    String before = "";
    for (double tick :
        ticks(
            step,
            zone.getRules().getOffset(Instant.ofEpochSecond((long) least)).getTotalSeconds())) {
      ZonedDateTime time = Instant.ofEpochSecond(Math.round(tick)).atZone(zone);
      mark(canvas, tick, top, bottom, new SiteTime(zone).text(time.toInstant(), clock));
      if (!DAY.format(time).equals(before)) {
        before = DAY.format(time);
        canvas.text(
            Math.min(at(tick), to - 18),
            bottom + 30,
            before,
            Ink.MUTED,
            Canvas.Anchor.MIDDLE,
            false);
      }
    }
  }

  private void mark(Canvas canvas, double tick, double top, double bottom, String label) {
    canvas.line(Ink.RULE, 0.5, false, at(tick), top, at(tick), bottom + 3);
    canvas.text(at(tick), bottom + 16, label, Ink.MUTED, Canvas.Anchor.MIDDLE, false);
  }

  private List<Double> ticks(double step, double offset) {
    double first = Math.ceil((least + offset) / step);
    return IntStream.range(0, 20)
        .mapToObj(i -> (first + i) * step - offset)
        .filter(this::holds)
        .toList();
  }

  private static double round(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
  }
}
