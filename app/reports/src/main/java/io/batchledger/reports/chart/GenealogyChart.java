package io.batchledger.reports.chart;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.archive.genealogy.LotGraph.Edge;
import io.batchledger.archive.genealogy.LotGraph.Node;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.entry.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lots and batches from left to right, as material flowed. */
public final class GenealogyChart {
  private static final double WIDTH = 160;
  private static final double HEIGHT = 38;
  private static final double COLUMN = WIDTH + 92;
  private static final double ROW = HEIGHT + 12;
  private static final int MOST_ROWS = 60;

  private record Place(double x, double y) {}

  private final LotGraph graph;
  private final Function<Node, @Nullable String> hrefOfNode;
  private final Map<String, Integer> layers;

  /**
   * Each column's nodes by their IDs, and its edges: one that passes a column has a row of its own
   * there.
   */
  private final List<List<Object>> columns = new ArrayList<>();

  private final int rows;

  private GenealogyChart(LotGraph graph, Function<Node, @Nullable String> hrefOfNode) {
    this.graph = graph;
    this.hrefOfNode = hrefOfNode;
    Map<String, List<String>> next = new LinkedHashMap<>();
    graph.nodes().stream()
        .sorted(Comparator.comparingInt(Node::depth))
        .forEach(node -> next.put(node.id(), new ArrayList<>()));
    graph.edges().forEach(edge -> requireNonNull(next.get(edge.from())).add(edge.to()));
    this.layers = Layers.of(next);
    IntStream.rangeClosed(0, Collections.max(layers.values()))
        .forEach(unused -> columns.add(new ArrayList<>()));
    graph.nodes().forEach(node -> columns.get(layer(node.id())).add(node.id()));
    for (Edge edge : graph.edges()) {
      IntStream.range(layer(edge.from()) + 1, layer(edge.to()))
          .mapToObj(columns::get)
          .filter(column -> column.size() < MOST_ROWS)
          .forEach(column -> column.add(edge));
    }
    this.rows = Math.min(MOST_ROWS, columns.stream().mapToInt(List::size).max().orElse(0));
  }

  public static Drawing of(LotGraph graph, Function<Node, @Nullable String> hrefOfNode) {
    GenealogyChart chart = new GenealogyChart(graph, hrefOfNode);
    return new Drawing(
        "Lot genealogy",
        (chart.columns.size() - 1) * COLUMN + WIDTH + 4,
        chart.rows * ROW + 16,
        chart::paint);
  }

  private void paint(Canvas canvas) {
    Map<String, Long> inputs =
        graph.edges().stream().collect(Collectors.groupingBy(Edge::to, Collectors.counting()));
    Map<String, Long> outputs =
        graph.edges().stream().collect(Collectors.groupingBy(Edge::from, Collectors.counting()));
    graph
        .edges()
        .forEach(
            edge ->
                edge(
                    canvas,
                    edge,
                    outputs.getOrDefault(edge.from(), 0L) == 1,
                    inputs.getOrDefault(edge.to(), 0L) == 1));
    graph.nodes().forEach(node -> node(canvas, node));
    for (int column = 0; column < columns.size(); column++) {
      int omitted = columns.get(column).size() - MOST_ROWS;
      if (omitted > 0) {
        canvas.text(
            column * COLUMN + 10,
            rows * ROW + 10,
            "and " + omitted + " more",
            Ink.MUTED,
            Anchor.START,
            false);
      }
    }
  }

  private void edge(Canvas canvas, Edge edge, boolean onlyOutput, boolean onlyInput) {
    Place from = place(layer(edge.from()), edge.from());
    Place to = place(layer(edge.to()), edge.to());
    if (from == null || to == null) {
      return;
    }
    List<Place> way = new ArrayList<>(List.of(from));
    IntStream.range(layer(edge.from()) + 1, layer(edge.to()))
        .mapToObj(column -> place(column, edge))
        .filter(Objects::nonNull)
        .forEach(way::add);
    way.add(to);
    double[] points =
        IntStream.range(1, way.size())
            .boxed()
            .flatMapToDouble(i -> curve(way.get(i - 1), way.get(i)))
            .toArray();
    String amount =
        edge.quantity() == null
            ? ""
            : Wording.quantity(Wording.number(edge.quantity()), edge.unit());
    canvas.link(null, amount, () -> canvas.arrow(Ink.MUTED, to.x() <= from.x(), points));
    // The amount stands where no other line shares the place, on the side that the line leaves
    // free.
    String label = Canvas.fit(amount, 88);
    if (way.size() > 2) {
      canvas.text(
          way.get(1).x() + WIDTH / 2, way.get(1).y() + 14, label, Ink.TEXT, Anchor.MIDDLE, false);
    } else if (onlyInput && to.x() > from.x()) {
      canvas.text(
          to.x() - 4, to.y() + (to.y() > from.y() ? 35 : 12), label, Ink.TEXT, Anchor.END, false);
    } else if (onlyOutput) {
      canvas.text(
          from.x() + WIDTH + 4,
          from.y() + (from.y() > to.y() ? 35 : 12),
          label,
          Ink.TEXT,
          Anchor.START,
          false);
    }
  }

  private static DoubleStream curve(Place from, Place to) {
    return IntStream.rangeClosed(0, 12)
        .boxed()
        .flatMapToDouble(
            i ->
                DoubleStream.of(
                    from.x() + WIDTH + i / 12.0 * (to.x() - from.x() - WIDTH),
                    from.y()
                        + HEIGHT / 2
                        + (to.y() - from.y())
                            * (1 - Math.cos(Math.PI * Math.min(1, i / 10.5)))
                            / 2));
  }

  private void node(Canvas canvas, Node node) {
    Place at = place(layer(node.id()), node.id());
    if (at == null) {
      return;
    }
    String status = requireNonNullElse(node.status(), "");
    String name = node.recordId() != null ? "Batch " + node.recordId() : "Lot " + node.lot();
    String detail = node.recordId() != null ? status : node.material();
    Ink edge =
        node.recordId() == null
            ? Ink.MUTED
            : RecordStatus.APPROVED.is(status)
                ? Ink.GREEN
                : RecordStatus.REJECTED.is(status) ? Ink.RED : Ink.BLUE;
    Ink fill =
        node.recordId() == null
            ? Ink.WASH
            : edge == Ink.GREEN ? Ink.PALE_GREEN : edge == Ink.RED ? Ink.PALE_RED : Ink.PALE_BLUE;
    canvas.link(
        hrefOfNode.apply(node),
        (name + " " + node.material() + " " + status).strip(),
        () -> {
          if (node.depth() == 0) {
            canvas.box(at.x() - 2, at.y() - 2, WIDTH + 4, HEIGHT + 4, edge, edge);
          }
          canvas.box(at.x(), at.y(), WIDTH, HEIGHT, fill, edge);
          canvas.text(
              at.x() + 8,
              at.y() + 16,
              Canvas.fit(name, WIDTH - 14),
              Ink.TEXT,
              Anchor.START,
              node.depth() == 0);
          canvas.text(
              at.x() + 8, at.y() + 31, Canvas.fit(detail, WIDTH - 12), edge, Anchor.START, false);
        });
  }

  /**
   * Null for what is beyond the rows that are drawn. A short column stands near the top, where it
   * is seen without scrolling.
   */
  private @Nullable Place place(int column, Object item) {
    List<Object> shown =
        columns.get(column).subList(0, Math.min(MOST_ROWS, columns.get(column).size()));
    int row = shown.indexOf(item);
    return row < 0
        ? null
        : new Place(
            column * COLUMN + 2, (row + Math.min(4, (rows - shown.size()) / 2.0)) * ROW + 2);
  }

  private int layer(String id) {
    return layers.getOrDefault(id, 0);
  }
}
