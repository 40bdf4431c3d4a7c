package io.batchledger.server.pages;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.genealogy.Genealogy;
import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.reports.chart.Charts;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which batches used a lot, and what became of them. */
final class GenealogyPage {
  private final Genealogy genealogy;
  private final Layout layout;

  GenealogyPage(Genealogy genealogy, Layout layout) {
    this.genealogy = genealogy;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/genealogy", Access.READ, "Draws the genealogy of a lot or a batch.")
        .handle(
            request ->
                layout.show(
                    request,
                    "Genealogy",
                    NavigationItem.GENEALOGY,
                    Ui.heading(
                        "Lot genealogy",
                        "Material flows from left to right. Choose a lot to trace from it, or a batch to open its record."),
                    Forms.filters(
                        "Trace",
                        Forms.filter(request, "Lot", "lot", "search"),
                        Forms.filter(request, "Material", "material", "text")),
                    trace(request)));
  }

  private DomContent trace(Context request) {
    String record = Requests.text(request, "record");
    String lot = Requests.text(request, "lot");
    String material = request.queryParam("material");
    if (lot == null) {
      return record == null
          ? Ui.card(
              null,
              Ui.empty("Name a lot. If several materials have one of that ID, you can choose."))
          : graph(
              "Batch " + record,
              genealogy
                  .ofRecord(record)
                  .orElseThrow(() -> new Problem(404, "there is no record '" + record + "'")));
    }
    List<String> materials = genealogy.materialsOf(lot);
    String chosen =
        (material == null || material.isEmpty()) && materials.size() == 1
            ? materials.get(0)
            : requireNonNullElse(material, "");
    DomContent others =
        p(each(materials, other -> Link.lot(other, lot).labelled(name(other, lot))))
            .withClass("links");
    return genealogy
        .trace(chosen, lot)
        .map(
            graph ->
                Ui.all(
                    materials.size() > 1 && chosen.isEmpty() ? others : null,
                    graph(name(chosen, lot), graph)))
        .orElseGet(() -> similar(lot, material));
  }

  /** For what names no lot exactly: the one lot that it can mean, or a choice. */
  private DomContent similar(String lot, @Nullable String material) {
    List<Map.Entry<String, String>> lots =
        genealogy.lotsLike(SearchWords.of(lot), SearchWords.of(material));
    if (lots.isEmpty()) {
      lots = genealogy.lotsLike(SearchWords.of(lot), SearchWords.of(null));
    } else if (lots.size() == 1) {
      Map.Entry<String, String> only = lots.get(0);
      return Ui.content(
          genealogy
              .trace(only.getKey(), only.getValue())
              .map(graph -> graph(name(only.getKey(), only.getValue()), graph))
              .orElse(null));
    }
    return lots.isEmpty()
        ? Ui.card(null, Ui.empty("No sealed record names the lot " + lot + "."))
        : Ui.card(
            "Which lot?",
            p(each(
                    lots,
                    each ->
                        Link.lot(each.getKey(), each.getValue())
                            .labelled(name(each.getKey(), each.getValue()))))
                .withClass("links"));
  }

  private static DomContent graph(String start, LotGraph graph) {
    return Ui.all(
        graph.truncated()
            ? Ui.notice(
                "warn", "This trace is too large to show whole. Go on from the lots at its edge.")
            : null,
        Ui.card(start, Ui.drawing(Charts.genealogy(graph, node -> target(node).toString()))),
        div(
                batches("Forward", graph, graph.forward()),
                batches("Backward", graph, graph.backward()))
            .withClass("halves"));
  }

  private static DomContent batches(String direction, LotGraph graph, List<String> ids) {
    Set<String> chosen = Set.copyOf(ids);
    Table table = new Table("Batch", "Product", "Status");
    for (LotGraph.Node node : graph.nodes()) {
      if (node.recordId() != null && chosen.contains(node.recordId())) {
        table.row(
            target(node).labelled(node.recordId()),
            node.material(),
            node.status() == null ? null : Ui.status(node.status()));
      }
    }
    return Ui.card(
        direction + ": " + ids.size() + (ids.size() == 1 ? " batch" : " batches"),
        table.or("No record lies in this direction."));
  }

  private static Link target(LotGraph.Node node) {
    return node.recordId() != null
        ? Link.record(node.recordId())
        : Link.lot(node.material(), requireNonNullElse(node.lot(), ""));
  }

  private static String name(String material, String lot) {
    return "Lot " + lot + (material.isEmpty() ? " of no named material" : " of " + material);
  }
}
