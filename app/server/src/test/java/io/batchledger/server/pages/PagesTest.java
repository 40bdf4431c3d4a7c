package io.batchledger.server.pages;

import static io.batchledger.server.Visitor.body;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.publish.Sealing;
import io.batchledger.remote.Urls;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PagesTest {
  private static final String MARKUP = "\"></textarea></title></svg><marquee onstart=x>&amp;/?#";

  private static Office office;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
  }

  @Test
  void markupInAnyFieldShowsAsTextOnEveryPageThatLinksLeadTo() {
    String id = "M" + MARKUP;
    office.batch(
        id,
        Stream.of(
                "'kind':'batch','lotId':'@','materialId':'@','recipeId':'@','orderId':'@','expectedTests':['t@']",
                "'kind':'event','id':'e@','time':'2026-03-02T08:00:00Z','type':'Procedural Execution','subType':'State Change','value':'Running','element':'@','equipmentId':'@','personId':'@','message':'@'",
                "'kind':'event','id':'m','time':'2026-03-02T08:01:00Z','type':'Material','subType':'Consume','value':'1','unit':'@','attributes':{'MaterialDefinitionID':'i@','MaterialLotID':'@'},'associatedEventIds':['e@','gone@']",
                "'kind':'series','tag':'@','unit':'@','high':1,'points':[['2026-03-02T08:02:00Z',2],['2026-03-02T08:03:00Z',2,'@']]",
                "'kind':'result','id':'r@','sampleId':'@','test':'@','value':'@','method':'@'",
                "'kind':'comment','id':'c','text':'@','personId':'@'")
            .map(input -> input.replace("@", MARKUP.replace("\"", "\\\"")))
            .toArray(String[]::new));
    body(201, office.act(Role.REVIEWER, id, "comments", Map.of("text", MARKUP)));
    office.stranger.form("/login", "account", MARKUP, "password", "wrong");
    String record = "/records/" + Urls.escape(id);
    Deque<String> open = new ArrayDeque<>(List.of("/?q=" + Urls.escape(MARKUP)));
    Set<String> seen = new HashSet<>(open);

    while (!open.isEmpty()) {
      String path = open.pop();
      Document page = office.as(Role.APPROVER).page(path);
      assertThat(page.select("marquee, [onstart], [style], script:not([src^=/assets/])"))
          .as(path)
          .isEmpty();
      assertThat(page.text()).as(path).contains(MARKUP);
      page.select("main a[href]").eachAttr("href").stream()
          .filter(
              link ->
                  (link.startsWith(record) || link.startsWith("/genealogy"))
                      && !link.contains("version=1")
                      && seen.add(link))
          .forEach(open::add);
    }
    assertThat(seen).hasSizeGreaterThan(25);
    assertThat(office.as(Role.ADMIN).page("/admin/log?failed=true").text())
        .contains("(unknown)")
        .doesNotContain(MARKUP);
    assertThat(body(404, office.as(Role.VIEWER).with("Accept", "text/html").get(record + "x")))
        .contains("&lt;marquee")
        .doesNotContain("<marquee");
  }

  @Test
  void eventsAreSearchedByTheirTextAndPagedInTheSitesZone() {
    office.batch(
        "events",
        IntStream.range(0, 250)
            .mapToObj(
                i ->
                    "'kind':'event','id':'e"
                        + i
                        + "','time':'2026-03-02T08:00:00Z','type':'Message','message':'"
                        + (i % 2 == 0 ? "Ventil & Öl " : "other ")
                        + i
                        + "'")
            .toArray(String[]::new));
    Visitor viewer = office.as(Role.VIEWER);

    Document first = viewer.page("/records/events/events?q=" + Urls.escape("öl &"));
    Document second = viewer.page(first.selectFirst("[rel=next]").attr("href"));
    assertThat(
            Stream.of(first, second)
                .flatMap(page -> page.select("tbody a[href*=entry]").eachAttr("href").stream()))
        .hasSize(125)
        .doesNotHaveDuplicates();
    assertThat(second.select("[rel=next]")).isEmpty();
    assertThat(first.text()).contains("2026-03-02 09:00:00", "Europe/Berlin");
    assertThat(viewer.page("/records/events/events?q=MessageText").text())
        .contains("Nothing matches");
  }

  @Test
  void aThinnedTrendKeepsItsPeakAndAZoomShowsEveryReading() throws IOException {
    Instant start = Instant.parse("2026-03-02T00:00:00Z");
    String points =
        IntStream.range(0, 6000)
            .mapToObj(i -> "['" + start.plusSeconds(i) + "'," + (i == 3333 ? 99 : i % 7) + "]")
            .collect(Collectors.joining(","));
    office.batch(
        "peak",
        "'kind':'batch','materialId':'Peaky'",
        "'kind':'series','tag':'TT','high':50,'points':[" + points + "]");
    office.batch(
        "calm",
        "'kind':'batch','materialId':'Peaky'",
        "'kind':'series','tag':'TT','points':[['2026-04-01T00:00:00Z',1],['2026-04-01T00:01:00Z',2]]");
    Visitor viewer = office.as(Role.VIEWER);
    String trend = viewer.page("/records/peak").selectFirst("[data-trend]").attr("data-trend");

    JsonNode whole = viewer.json(trend + "&others=true");
    assertThat(whole.at("/line/y")).hasSizeLessThan(3000).anyMatch(y -> y.asDouble() == 99);
    assertThat(whole.at("/bands/0/high").asDouble()).isEqualTo(50);
    assertThat(whole.at("/others/0/x/1").asLong()).isEqualTo(start.getEpochSecond() + 60);
    assertThat(
            viewer
                .json(
                    trend
                        + "&from="
                        + (start.getEpochSecond() + 3300)
                        + "&to="
                        + (start.getEpochSecond() + 3399))
                .at("/line/y"))
        .hasSize(100);
  }

  @Test
  void aRecordWithNoVersionYetCanBeSealedFromItsPage() {
    office.publish("running", false, "'kind':'batch','lotId':'L-1'");
    office.node.catchUp(Sealing.NONE);
    Visitor reviewer = office.as(Role.REVIEWER);

    assertThat(reviewer.page("/?status=In%20Process").select("a[href=/records/running]"))
        .hasSize(1);
    body(
        303,
        reviewer.form(reviewer.page("/records/running").selectFirst("main form").attr("action")));
    assertThat(reviewer.page("/records/running").text())
        .contains("In Process", "L-1", "Close it by hand");
  }
}
