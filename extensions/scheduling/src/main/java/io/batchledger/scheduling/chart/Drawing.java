package io.batchledger.scheduling.chart;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws bars as SVG: a row for each unit, with the plan above and what happened below. */
final class Drawing {
  private static final List<String> COLOURS =
      List.of(
          "#1f5fa8", "#b4530a", "#1c7a4b", "#a02c6b", "#5b4bb0", "#0f7480", "#7a6a00", "#b3261e",
          "#4d5966", "#6b4226");
  private static final List<Long> TICK_MINUTES =
      List.of(1L, 2L, 5L, 10L, 15L, 30L, 60L, 120L, 180L, 360L, 720L, 1440L);
  private static final int WIDTH = 1200;
  private static final int TOP = 66;
  private static final int LANE = 20;
  private static final int CHARACTER = 7;
  private static final int LONGEST_NAME = 32;

  private final StringBuilder out = new StringBuilder();
  private final List<Bar> bars;
  private final ZoneId zone;
  private final List<String> rows;
  private final Instant first;
  private final long seconds;
  private final int left;
  private final boolean compared;
  private final int rowHeight;
  private final int bottom;

  Drawing(List<Bar> bars, ZoneId zone) {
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

  String svg(String title, List<String> orders) {
    text(12, 20, "font-size=\"14\" font-weight=\"bold\"", shortened(title));
    text(
        WIDTH - 12,
        20,
        "text-anchor=\"end\" fill=\"#4d5966\"",
        (compared ? "Pale: planned. Solid: actual. " : "")
            + "Times in "
            + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
            + ".");
    for (int row = 0; row < rows.size(); row++) {
      add(
          "<rect x=\"0\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>",
          TOP + row * rowHeight, WIDTH, rowHeight, row % 2 == 0 ? "#f3f5f7" : "#fff");
      text(12, TOP + row * rowHeight + rowHeight / 2 + 4, "", shortened(rows.get(row)));
    }
    axis();
    bars.forEach(bar -> bar.rows().forEach(row -> bar(bar, rows.indexOf(row))));
    int height = legend(orders);
    return String.format(
        Locale.ROOT,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"100%%\" role=\"group\" aria-label=\"Gantt chart of %s\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#1b1f24\"><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>%s</svg>",
        WIDTH,
        height,
        escape(title),
        out);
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

  private void axis() {
    long minutes =
        TICK_MINUTES.stream()
            .filter(each -> each * 60 * 14 >= seconds)
            .findFirst()
            .orElse(1440 * (seconds / 86_400 / 12 + 1));
    LocalDate shown = null;
    int free = 0;
    for (LocalDateTime tick = LocalDateTime.ofInstant(first, zone).truncatedTo(ChronoUnit.DAYS);
        !tick.atZone(zone).toInstant().isAfter(first.plusSeconds(seconds));
        tick = tick.plusMinutes(minutes)) {
      Instant time = tick.atZone(zone).toInstant();
      if (time.isBefore(first)) {
        continue;
      }
      int x = (int) x(time);
      add("<path d=\"M%d %dV%d\" stroke=\"#cfd5db\"/>", x, TOP - 4, bottom);
      if (minutes < 1440) {
        text(x, TOP - 8, "text-anchor=\"middle\"", tick.toLocalTime().toString());
      }
      if (!tick.toLocalDate().equals(shown) && x >= free) {
        shown = tick.toLocalDate();
        free = x + 10 * CHARACTER;
        text(
            x,
            minutes < 1440 ? TOP - 23 : TOP - 8,
            "text-anchor=\"middle\" fill=\"#4d5966\"",
            shown.toString());
      }
    }
  }

  private void bar(Bar bar, int row) {
    double x = x(bar.step().start());
    double width = Math.max(2, x(bar.end()) - x);
    int y = TOP + row * rowHeight + 6 + (bar.actual() ? LANE + 2 : 0);
    boolean pale = compared && !bar.actual();
    String href = bar.href();
    out.append(href == null ? "<g>" : "<a href=\"" + escape(href) + "\">");
    add(
        "<title>%s</title>",
        escape(
            bar.description(
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(zone))));
    add(
        "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" rx=\"2\" fill=\"%s\" %s/>",
        x,
        y,
        width,
        LANE,
        colour(bar.colour()),
        pale
            ? "fill-opacity=\"0.18\" stroke=\"" + colour(bar.colour()) + "\""
            : bar.step().end() == null
                ? "stroke=\"#1b1f24\" stroke-dasharray=\"3 2\""
                : "stroke=\"#fff\" stroke-width=\"0.5\"");
    if (width >= CHARACTER * bar.step().order().length()) {
      text(
          (int) (x + width / 2),
          y + 14,
          "text-anchor=\"middle\" font-size=\"11\"" + (pale ? "" : " fill=\"#fff\""),
          bar.step().order());
    }
    out.append(href == null ? "</g>" : "</a>");
  }

  /** Names the colours while each means one order. Gives the height of the whole. */
  private int legend(List<String> orders) {
    int x = left;
    int y = bottom + 12;
    if (orders.size() > COLOURS.size()) {
      return y;
    }
    for (int i = 0; i < orders.size(); i++) {
      int width = 30 + CHARACTER * shortened(orders.get(i)).length();
      if (x + width > WIDTH) {
        x = left;
        y += LANE;
      }
      add(
          "<rect x=\"%d\" y=\"%d\" width=\"12\" height=\"12\" rx=\"2\" fill=\"%s\"/>",
          x, y, colour(i));
      text(x + 17, y + 10, "", shortened(orders.get(i)));
      x += width;
    }
    return y + 24;
  }

  private double x(Instant time) {
    return left + (WIDTH - left - 40.0) * Duration.between(first, time).toSeconds() / seconds;
  }

  private void text(int x, int y, String attributes, String text) {
    add("<text x=\"%d\" y=\"%d\" %s>%s</text>", x, y, attributes, escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of the product.
  private void add(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values));
  }

  private static String colour(int order) {
    return COLOURS.get(order % COLOURS.size());
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
