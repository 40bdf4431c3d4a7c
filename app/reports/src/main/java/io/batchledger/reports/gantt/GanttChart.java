package io.batchledger.reports.gantt;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Colour;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.reports.time.SiteTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Lays out bars: a row for each unit, with the plan above and what happened below. */
final class GanttChart {
  private static final List<Colour> COLOURS =
      Stream.of(
              0x1f5fa8, 0xb4530a, 0x1c7a4b, 0xa02c6b, 0x5b4bb0, 0x0f7480, 0x7a6a00, 0xb3261e,
              0x4d5966, 0x6b4226)
          .map(Colour::of)
          .toList();
  private static final List<Long> TICK_MINUTES =
      List.of(1L, 2L, 5L, 10L, 15L, 30L, 60L, 120L, 180L, 360L, 720L, 1440L);
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
  private static final int WIDTH = 1200;
  private static final int TOP = 66;
  private static final int LANE = 20;
  private static final int CHARACTER = 7;
  private static final int LONGEST_NAME = 32;

  private record LegendEntry(String order, Colour colour, int x, int y) {}

  private final List<Bar> bars;
  private final ZoneId zone;
  private final List<String> rows;
  private final Instant first;
  private final long seconds;
  private final int left;
  private final boolean compared;
  private final int rowHeight;
  private final int bottom;

  private GanttChart(List<Bar> bars, ZoneId zone) {
    this.bars = bars;
    this.zone = zone;
    List<Bar> inTime =
        bars.stream().sorted(Comparator.comparing(bar -> bar.step().start())).toList();
    rows = rows(inTime);
    first = inTime.isEmpty() ? Instant.EPOCH : inTime.get(0).step().start();
    seconds =
        bars.stream()
            .mapToLong(bar -> Duration.between(first, bar.end()).toSeconds())
            .reduce(60, Math::max);
    left =
        28
            + CHARACTER
                * rows.stream().mapToInt(row -> shortened(row).length()).reduce(6, Math::max);
    compared = bars.stream().anyMatch(Bar::actual);
    rowHeight = compared ? 2 * LANE + 14 : LANE + 12;
    bottom = TOP + rows.size() * rowHeight;
  }

  /** The position of an order in {@code orders} chooses its colour. */
  static Drawing of(String title, List<String> orders, List<Bar> bars, ZoneId zone) {
    GanttChart chart = new GanttChart(bars, zone);
    List<LegendEntry> legend = chart.legend(orders);
    int height = legend.isEmpty() ? chart.bottom + 12 : legend.get(legend.size() - 1).y() + 24;
    return new Drawing(
        "Gantt chart of " + title, WIDTH, height, canvas -> chart.paint(canvas, title, legend));
  }

  private void paint(Canvas canvas, String title, List<LegendEntry> legend) {
    canvas.text(12, 20, shortened(title), Ink.TEXT, Anchor.START, true);
    String key =
        (compared ? "Pale: planned. Solid: actual. " : "")
            + "Times in "
            + new SiteTime(zone).name()
            + ".";
    canvas.text(WIDTH - 12, 20, key, Ink.MUTED, Anchor.END, false);
    for (int row = 0; row < rows.size(); row++) {
      int y = TOP + row * rowHeight;
      canvas.box(0, y, WIDTH, rowHeight, row % 2 == 0 ? Ink.WASH : Ink.PAPER, null);
      canvas.text(
          12, y + rowHeight / 2.0 + 4, shortened(rows.get(row)), Ink.TEXT, Anchor.START, false);
    }
    axis(canvas);
    SiteTime times = new SiteTime(zone);
    for (Bar bar : bars) {
      for (String row : bar.rows()) {
        canvas.link(bar.href(), bar.description(times), () -> bar(canvas, bar, rows.indexOf(row)));
      }
    }
    for (LegendEntry entry : legend) {
      canvas.box(entry.x(), entry.y(), 12, 12, entry.colour(), entry.colour());
      canvas.text(entry.x() + 17, entry.y() + 10, entry.order(), Ink.TEXT, Anchor.START, false);
    }
  }

  /** In the order of the process: units by the step that they first do, then by name. */
  private static List<String> rows(List<Bar> inTime) {
    List<String> steps = inTime.stream().map(bar -> bar.step().step()).distinct().toList();
    Map<String, Integer> stage = new HashMap<>();
    inTime.forEach(
        bar ->
            bar.rows()
                .forEach(row -> stage.merge(row, steps.indexOf(bar.step().step()), Math::min)));
    return stage.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void axis(Canvas canvas) {
    long minutes =
        TICK_MINUTES.stream()
            .filter(each -> each * 60 * 14 >= seconds)
            .findFirst()
            .orElse(1440 * (seconds / 86_400 / 12 + 1));
    LocalDate shown = null;
    int free = 0;
    // Short steps follow elapsed time, so that both passes of a repeated hour get their ticks.
    for (ZonedDateTime tick = first.atZone(zone).truncatedTo(ChronoUnit.DAYS);
        !tick.toInstant().isAfter(first.plusSeconds(seconds));
        tick =
            minutes <= 60
                ? tick.plusMinutes(minutes)
                : tick.toLocalDateTime().plusMinutes(minutes).atZone(zone)) {
      Instant time = tick.toInstant();
      if (time.isBefore(first)) {
        continue;
      }
      int x = (int) x(time);
      canvas.line(Ink.RULE, 1, false, x, TOP - 4, x, bottom);
      if (minutes < 1440) {
        canvas.text(
            x, TOP - 8, new SiteTime(zone).text(time, CLOCK), Ink.TEXT, Anchor.MIDDLE, false);
      }
      if (!tick.toLocalDate().equals(shown) && x >= free) {
        shown = tick.toLocalDate();
        free = x + 10 * CHARACTER;
        canvas.text(
            x,
            minutes < 1440 ? TOP - 23 : TOP - 8,
            shown.toString(),
            Ink.MUTED,
            Anchor.MIDDLE,
            false);
      }
    }
  }

  /** A step that has not ended has a dashed outline. */
  private void bar(Canvas canvas, Bar bar, int row) {
    double x = x(bar.step().start());
    double width = Math.max(2, x(bar.end()) - x);
    int y = TOP + row * rowHeight + 6 + (bar.actual() ? LANE + 2 : 0);
    boolean pale = compared && !bar.actual();
    Colour colour = colour(bar.colour());
    canvas.box(x, y, width, LANE, pale ? colour.pale() : colour, pale ? colour : Ink.PAPER);
    if (bar.step().end() == null) {
      canvas.line(Ink.TEXT, 1, true, x, y, x + width, y, x + width, y + LANE, x, y + LANE, x, y);
    }
    if (width >= CHARACTER * bar.step().order().length()) {
      canvas.text(
          x + width / 2,
          y + 14,
          bar.step().order(),
          pale ? Ink.TEXT : Ink.PAPER,
          Anchor.MIDDLE,
          false);
    }
  }

  /** Empty if there are more orders than colours, since a colour then stands for several. */
  private List<LegendEntry> legend(List<String> orders) {
    if (orders.size() > COLOURS.size()) {
      return List.of();
    }
    List<LegendEntry> entries = new ArrayList<>();
    int x = left;
    int y = bottom + 12;
    for (int i = 0; i < orders.size(); i++) {
      String name = shortened(orders.get(i));
      int width = 30 + CHARACTER * name.length();
      if (x + width > WIDTH) {
        x = left;
        y += LANE;
      }
      entries.add(new LegendEntry(name, colour(i), x, y));
      x += width;
    }
    return entries;
  }

  private double x(Instant time) {
    return left + (WIDTH - left - 40.0) * Duration.between(first, time).toSeconds() / seconds;
  }

  private static Colour colour(int order) {
    return COLOURS.get(order % COLOURS.size());
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }
}
