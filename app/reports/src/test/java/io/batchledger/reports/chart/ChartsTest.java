package io.batchledger.reports.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.archive.genealogy.LotGraph.Edge;
import io.batchledger.archive.genealogy.LotGraph.Node;
import io.batchledger.reports.FrozenRecord;
import io.batchledger.reports.Svgs;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.Review;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChartsTest {
  @Test
  void aTrendIsNotDrawnAcrossABadReading() throws IOException {
    Review review = FrozenRecord.review(FrozenRecord.xml());
    String svg = Charts.trend(review, review.trends().items().get(0), ZoneOffset.UTC);

    assertThat(Svgs.texts(svg, "text")).contains("4 readings, 61 to 82.4", "08:10", "08:40");
    assertThat(Svgs.all(svg, "polyline"))
        .filteredOn(line -> Ink.BLUE.css().equals(line.attributes().get("stroke")))
        .singleElement()
        .satisfies(line -> assertThat(line.attributes().get("points").split(" ", -1)).hasSize(4));
  }

  @Test
  void aTimelineLinksItsBarsToTheirEntries() throws IOException {
    String svg =
        Charts.timeline(
            FrozenRecord.review(FrozenRecord.xml()), ZoneOffset.ofHours(2), id -> "/e/" + id);

    assertThat(Svgs.links(svg)).contains("/e/e1");
    assertThat(Svgs.texts(svg, "text")).contains("10:00", "11:00");
  }

  @Test
  void materialFlowsFromLeftToRight() {
    LotGraph graph =
        new LotGraph(
            List.of("B-1"),
            List.of(),
            List.of(
                new Node("batch", "B-1", "Approved", "Syrup", null, 1),
                new Node("lot", null, null, "Sugar", "<S&1>", 0)),
            List.of(new Edge("lot", "batch", 200.0, "kg")),
            false);
    String svg = Charts.genealogy(graph, Node::id);

    assertThat(Svgs.links(svg)).containsExactly("batch", "lot");
    assertThat(
            Svgs.all(svg, "a").stream()
                .map(node -> Svgs.number(node.children("rect").get(0), "x"))
                .toList())
        .satisfies(x -> assertThat(x.get(1)).isLessThan(x.get(0)));
    assertThat(String.join("|", Svgs.texts(svg, "text"))).contains("<S&1>", "200 kg");
  }

  @Test
  void onlyTheEdgeThatClosesALoopLeadsBack() {
    assertThat(
            Layers.of(
                Map.of(
                    "a", List.of("b"), "b", List.of("c"), "c", List.of("b", "d"), "d", List.of())))
        .isEqualTo(Map.of("a", 0, "b", 1, "c", 2, "d", 3));
  }
}
