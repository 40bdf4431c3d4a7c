package io.batchledger.reports.chart;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.procedure.PlannedStep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each chart of a recipe from top to bottom, with what became of its steps. */
public final class RecipeChart {
  private static final double WIDTH = 170;
  private static final double HEIGHT = 38;
  private static final double COLUMN = WIDTH + 14;
  private static final double ROW = HEIGHT + 18;
  private static final double MARGIN = 26;

  private final String title;
  private final boolean compared;
  private final Function<String, @Nullable String> hrefOfEntry;
  private final Map<String, PlannedStep> steps = new LinkedHashMap<>();
  private final Map<String, Integer> rows = new HashMap<>();
  private final Map<String, Integer> columns = new HashMap<>();

  private RecipeChart(
      String title,
      List<PlannedStep> children,
      Function<String, @Nullable String> hrefOfEntry,
      boolean compared) {
    this.title = title;
    this.compared = compared;
    this.hrefOfEntry = hrefOfEntry;
    children.forEach(step -> steps.put(step.path(), step));
    Map<String, List<String>> next = new LinkedHashMap<>();
    children.forEach(step -> next.put(step.path(), step.next()));
    if (children.stream().allMatch(step -> step.next().isEmpty())) {
      children.forEach(step -> rows.put(step.path(), rows.size()));
    } else {
      rows.putAll(Layers.of(next));
    }
    Map<Integer, Integer> filled = new HashMap<>();
    children.forEach(
        step -> columns.put(step.path(), filled.merge(row(step), 1, Integer::sum) - 1));
  }

  /** Charts stand side by side, and each row of them is one drawing. */
  public static List<Drawing> of(Plan plan, Function<String, @Nullable String> hrefOfEntry) {
    return of(plan, hrefOfEntry, true);
  }

  /** Unless it is compared with a batch, each step shows its type in place of what became of it. */
  static List<Drawing> of(
      Plan plan, Function<String, @Nullable String> hrefOfEntry, boolean compared) {
    List<Drawing> drawings = new ArrayList<>();
    List<RecipeChart> row = new ArrayList<>();
    for (PlannedStep parent : plan.steps()) {
      List<PlannedStep> children = plan.below(parent);
      if (children.isEmpty() || (children.size() == 1 && !plan.below(children.get(0)).isEmpty())) {
        continue;
      }
      RecipeChart chart = new RecipeChart(parent.label(), children, hrefOfEntry, compared);
      if (!row.isEmpty() && widthOf(row) + chart.width() > Drawing.FULL) {
        drawings.add(sideBySide(List.copyOf(row)));
        row.clear();
      }
      row.add(chart);
    }
    if (!row.isEmpty()) {
      drawings.add(sideBySide(row));
    }
    return drawings;
  }

  private static Drawing sideBySide(List<RecipeChart> charts) {
    double height =
        charts.stream()
            .mapToDouble(chart -> (Collections.max(chart.rows.values()) + 1) * ROW + 22)
            .max()
            .orElse(0);
    return new Drawing(
        charts.get(0).compared ? "Recipe chart, planned against actual" : "Recipe chart",
        Math.max(Drawing.FULL, widthOf(charts)),
        height,
        canvas -> {
          for (int i = 0; i < charts.size(); i++) {
            charts.get(i).paint(canvas, widthOf(charts.subList(0, i)) + 1);
          }
        });
  }

  private static double widthOf(List<RecipeChart> charts) {
    return charts.stream().mapToDouble(RecipeChart::width).sum();
  }

  private double width() {
    return (Collections.max(columns.values()) + 1) * COLUMN + MARGIN;
  }

  private void paint(Canvas canvas, double left) {
    canvas.text(left, 15, Canvas.fit(title, width() - MARGIN), Ink.TEXT, Anchor.START, true);
    steps
        .values()
        .forEach(step -> successors(step).forEach(next -> link(canvas, left, step, next)));
    for (PlannedStep step : steps.values()) {
      Ink[] inks =
          switch (step.outcome()) {
            case RAN -> new Ink[] {Ink.PALE_GREEN, Ink.GREEN};
            case MISSING, ABORTED -> new Ink[] {Ink.PALE_RED, Ink.RED};
            case UNEXPECTED -> new Ink[] {Ink.PALE_AMBER, Ink.AMBER};
            case NOT_TAKEN, PENDING -> new Ink[] {Ink.PAPER, Ink.MUTED};
          };
      String detail =
          (compared ? step.outcome().label() : step.type())
              + (step.starts() > 1 ? " " + step.starts() + "×" : "")
              + (step.start() == null || step.end() == null
                  ? ""
                  : ", " + Wording.duration(Duration.between(step.start(), step.end())));
      double x = left + x(step);
      canvas.link(
          step.entryId() == null ? null : hrefOfEntry.apply(step.entryId()),
          step.path() + " (" + step.type() + "): " + detail,
          () -> {
            canvas.box(x, y(step), WIDTH, HEIGHT, inks[0], inks[1]);
            canvas.text(
                x + 8,
                y(step) + 16,
                Canvas.fit(step.label(), WIDTH - 12),
                Ink.TEXT,
                Anchor.START,
                false);
            canvas.text(
                x + 8, y(step) + 31, Canvas.fit(detail, WIDTH - 4), inks[1], Anchor.START, false);
          });
    }
  }

  private void link(Canvas canvas, double left, PlannedStep from, PlannedStep to) {
    if (row(to) == row(from) + 1) {
      double middle = y(to) - 10;
      canvas.arrow(
          Ink.MUTED,
          false,
          left + x(from) + WIDTH / 2,
          y(from) + HEIGHT,
          left + x(from) + WIDTH / 2,
          middle,
          left + x(to) + WIDTH / 2,
          middle,
          left + x(to) + WIDTH / 2,
          y(to));
    } else {
      // A loop or a bypass goes round the side.
      boolean loop = row(to) <= row(from);
      double side = left + width() - MARGIN + (loop ? 8 : 0);
      canvas.arrow(
          Ink.MUTED,
          loop,
          left + x(from) + WIDTH,
          y(from) + 27,
          side,
          y(from) + 27,
          side,
          y(to) + 11,
          left + x(to) + WIDTH,
          y(to) + 11);
    }
  }

  private Stream<PlannedStep> successors(PlannedStep step) {
    return step.next().stream().map(steps::get).filter(Objects::nonNull);
  }

  private int row(PlannedStep step) {
    return rows.getOrDefault(step.path(), 0);
  }

  private double x(PlannedStep step) {
    return columns.getOrDefault(step.path(), 0) * COLUMN;
  }

  private double y(PlannedStep step) {
    return row(step) * ROW + 26;
  }
}
