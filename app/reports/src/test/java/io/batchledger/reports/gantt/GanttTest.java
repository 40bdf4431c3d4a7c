package io.batchledger.reports.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.reports.Svgs;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GanttTest {
  private final Element plan =
      schedule(
          order("o1", planned("mix", "A", 0, 30) + planned("pack", "B", 30, 40))
              + order("o2", planned("mix", "A", 30, 60)));
  private final Element lateBatch =
      document(
          "OperationsResponse",
          """
          <ID>B-1</ID><OperationsRequestID>o1</OperationsRequestID><ResponseState>Running</ResponseState>
          <SegmentResponse><ID>mix</ID><ActualStartTime>%s</ActualStartTime><ActualEndTime>%s</ActualEndTime>
            <EquipmentActual><EquipmentID>Site\\A</EquipmentID></EquipmentActual></SegmentResponse>
          <SegmentResponse><ID>pack</ID><ActualStartTime>%s</ActualStartTime>
            <EquipmentActual><EquipmentID>B</EquipmentID></EquipmentActual></SegmentResponse>
          """
              .formatted(at(0), at(75), at(80)));

  @Test
  void aDelayShowsAgainstThePlan() {
    assertThat(Gantt.of(plan, List.of(lateBatch), null).progress())
        .containsExactly(
            new Progress("o1", "B-1", "Running", at(0), at(40), null, Duration.ofMinutes(50)),
            new Progress("o2", null, "Planned", at(30), at(60), null, null));
  }

  @Test
  void theBarsOfAStartedOrderLinkToItsRecordAndAreAsLongAsItsSteps() {
    String svg = Gantt.of(plan, List.of(lateBatch), null).svg(id -> "/r?a=1&id=" + id);

    assertThat(Svgs.links(svg)).hasSize(4).containsOnly("/r?a=1&id=B-1");
    assertThat(Svgs.texts(svg, "title")).contains("o1, pack: ran from 2026-03-02 01:20, not ended");
    assertThat(Svgs.texts(svg, "text")).containsOnlyOnce("A", "B");
    List<Element> bars =
        Svgs.all(svg, "a").stream().map(link -> link.children("rect").get(0)).toList();
    Element plannedMix = bars.get(0);
    Element actualMix = bars.get(2);
    assertThat(Svgs.number(actualMix, "width") / Svgs.number(plannedMix, "width"))
        .isCloseTo(75.0 / 30, within(0.01));
    assertThat(Svgs.number(actualMix, "y")).isGreaterThan(Svgs.number(plannedMix, "y"));
    assertThat(actualMix.attributes().get("fill"))
        .isNotEqualTo(plannedMix.attributes().get("fill"));
  }

  @Test
  void namesStayTextAndTimesAreInTheZoneGiven() {
    Element named = schedule(order("o1", planned("a&amp;b", "&lt;b>\"", 0, 30)));
    String svg = Gantt.of(named, List.of(), ZoneId.of("Asia/Tokyo")).svg(id -> null);

    assertThat(Svgs.texts(svg, "text")).contains("<b>\"", "09:00", "Times in Asia/Tokyo.");
    assertThat(Svgs.texts(svg, "title").get(0))
        .startsWith("o1, a&b: planned from 2026-03-02 09:00");
  }

  @Test
  void aHeldBatchIsOverdueAndHoldsUpTheOneBehindItEvenAfterANewPlan() {
    Element held =
        response(
            "Held",
            "<SegmentResponse><ID>mix</ID><ActualStartTime>"
                + at(0)
                + "</ActualStartTime></SegmentResponse>");
    Element replanned =
        schedule(
            order("o1", planned("mix", "A", 0, 400) + planned("pack", "B", 400, 410))
                + order("o2", planned("mix", "A", 400, 430)));

    assertThat(
            Gantt.of(replanned, List.of(held), null).standings(List.of(plan).iterator(), at(390)))
        .extracting(Standing::verdict, Standing::behind)
        .containsExactly(tuple("6 h overdue", null), tuple("6 h overdue", "o1"));
    assertThat(verdict(held, 20)).isEqualTo("on time");
  }

  @Test
  void anAbortedBatchIsNotEarlyAndOneWithOtherStepNamesIsHeldToItsEnd() {
    assertThat(
            verdict(
                response(
                    "Aborted",
                    "<SegmentResponse><ID>mix</ID><ActualStartTime>"
                        + at(0)
                        + "</ActualStartTime><ActualEndTime>"
                        + at(5)
                        + "</ActualEndTime></SegmentResponse>"),
                500))
        .isEqualTo("aborted");
    assertThat(verdict(response("Completed", "<EndTime>" + at(100) + "</EndTime>"), 500))
        .isEqualTo("1 h late");
    assertThat(verdict(response("Completed", ""), 500)).isEqualTo("cannot be compared");
  }

  @Test
  void bothPassesOfTheRepeatedHourHaveALabelOfTheirOwn() {
    int night = (int) Duration.between(at(0), Instant.parse("2026-10-24T22:00:00Z")).toMinutes();
    String svg =
        Gantt.of(
                schedule(order("o1", planned("mix", "A", night, night + 480))),
                List.of(),
                ZoneId.of("Europe/Berlin"))
            .svg(id -> null);

    assertThat(Svgs.texts(svg, "text"))
        .containsSequence("01:00", "02:00 +02:00", "02:00 +01:00", "03:00");
  }

  private String verdict(Element response, int minute) {
    return Gantt.of(plan, List.of(response), null)
        .standings(Collections.emptyIterator(), at(minute))
        .get(0)
        .verdict();
  }

  private static Element response(String state, String content) {
    return document(
        "OperationsResponse",
        "<ID>B-1</ID><OperationsRequestID>o1</OperationsRequestID>"
            + content
            + "<ResponseState>"
            + state
            + "</ResponseState>");
  }

  private static Instant at(int minute) {
    return Instant.parse("2026-03-02T00:00:00Z").plusSeconds(60L * minute);
  }

  private static String planned(String step, String unit, int start, int end) {
    return """
        <SegmentRequirement><ID>%s</ID><EarliestStartTime>%s</EarliestStartTime><LatestEndTime>%s</LatestEndTime>
          <EquipmentRequirement><EquipmentID>%s</EquipmentID></EquipmentRequirement></SegmentRequirement>
        """
        .formatted(step, at(start), at(end), unit);
  }

  private static String order(String id, String steps) {
    return "<OperationsRequest><ID>" + id + "</ID>" + steps + "</OperationsRequest>";
  }

  private static Element schedule(String orders) {
    return document("OperationsSchedule", "<ID>week</ID>" + orders);
  }

  private static Element document(String root, String content) {
    return Xml.parse(
        "<%s xmlns='%s'>%s</%1$s>".formatted(root, Element.NAMESPACE, content).getBytes(UTF_8));
  }
}
