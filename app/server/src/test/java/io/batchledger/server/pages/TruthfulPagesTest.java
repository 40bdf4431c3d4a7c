package io.batchledger.server.pages;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.remote.Urls;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the pages say must be what the records hold. */
class TruthfulPagesTest {
  private static Office office;
  private static Visitor viewer;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
    viewer = office.as(Role.VIEWER);
    office.batch(
        "Sought-1",
        "'kind':'batch','materialId':'Öl-Basis','lotId':'Lot-Ä7'",
        "'kind':'event','id':'m','time':'2026-03-02T08:01:07Z','type':'Material','subType':'Consume','value':'1','equipmentId':'Rührkessel-12','attributes':{'MaterialDefinitionID':'Salt','MaterialLotID':'Salt-Ü9'}",
        "'kind':'series','tag':'PT','unit':'bar','points':[['2026-03-02T08:02:00Z',2],['2026-03-02T08:04:00Z',3]]");
  }

  @Test
  void listsFindAPartInAnyCaseAndAmongSpaces() {
    for (String query :
        List.of(
            "q=" + Urls.escape("\u00a0SOUGHT-1 lot-ä "),
            "material=" + Urls.escape(" öl-b"),
            "equipment=" + Urls.escape("RÜHRK"))) {
      assertThat(viewer.page("/?" + query).select("tbody .strong").eachText())
          .as(query)
          .containsExactly("Sought-1");
    }
    body(
        200,
        office.publisher.send(
            "POST",
            "/api/v1/inputs?name=idle.jsonl&wait=true",
            "{\"kind\":\"series\",\"equipmentId\":\"Idle-Tank-4\",\"tag\":\"LT\",\"points\":[[\"2026-03-02T08:00:00Z\",1]]}"));
    assertThat(viewer.page("/waiting?equipment=+idle-t").select("tbody").text())
        .contains("Idle-Tank-4");
    assertThat(viewer.page("/genealogy?lot=" + Urls.escape(" salt-ü9 ")).text())
        .contains("Lot Salt-Ü9 of Salt");
  }

  @Test
  void eventsAreFoundByTheTimeShownCountedAndSeenAmongTheirNeighbours() {
    String events = "/records/Sought-1/events?";
    Document hit = viewer.page(events + "q=" + Urls.escape("2026-03-02 09:01:07"));

    assertThat(hit.select("main h2").text()).startsWith("1 of ");
    assertThat(
            viewer
                .page(hit.selectFirst("a:contains(Neighbours)").attr("href"))
                .select("tbody")
                .text())
        .containsSubsequence("this event", "Too hot");
    assertThat(
            viewer
                .page(events + "from=2026-03-02+09:02&to=2026-03-02+09:20")
                .select("tbody tr")
                .eachText())
        .singleElement()
        .asString()
        .contains("Too hot");
    assertThat(body(400, viewer.get(events + "from=2026-10-25+02:30")))
        .contains("came twice", "+02:00 or +01:00");
  }

  @Test
  void aDifferenceNamesALateReadingAndShowsAnAddedEntry() {
    office.publish(
        "Sought-1",
        true,
        "'kind':'series','tag':'PT','unit':'bar','points':[['2026-03-02T08:03:00Z',2.75]]",
        "'kind':'comment','id':'c','text':'Seal replaced'");

    assertThat(viewer.page("/records/Sought-1/difference").text())
        .contains("1 reading added", "2026-03-02 09:03:00 PT: 2.75 bar", "Seal replaced");
  }

  @Test
  void anOlderBatchIsLaidOverFromItsFirstReadingAndAZoomGivesItsTrueValues() throws IOException {
    Instant start = Instant.parse("2026-03-01T00:00:00Z");
    office.batch(
        "laid-old",
        "'kind':'batch','materialId':'Laid'",
        "'kind':'series','tag':'SREL','points':["
            + IntStream.range(0, 6000)
                .mapToObj(i -> "['" + start.plusSeconds(i) + "'," + (i + 3) % 7 + "]")
                .collect(Collectors.joining(","))
            + "]");
    body(
        200,
        office.publisher.send(
            "POST",
            "/api/v1/inputs?name=laid.jsonl&wait=true",
            IntStream.range(0, 11)
                .mapToObj(
                    "{\"kind\":\"batch\",\"batchId\":\"laid-%d\",\"materialId\":\"Laid\"}\n"
                        ::formatted)
                .collect(Collectors.joining())));
    office.batch(
        "laid-new",
        "'kind':'batch','materialId':'Laid'",
        "'kind':'series','tag':'SREL','points':[['2026-03-02T00:00:00Z',1],['2026-03-02T01:00:00Z',2]]");
    long x = start.plusSeconds(86_400 + 1000).getEpochSecond();
    String trend =
        viewer.page("/records/laid-new/trends").selectFirst("[data-trend]").attr("data-trend");

    JsonNode other = viewer.json(trend + "&others=true&from=" + x + "&to=" + x).at("/others/0");
    assertThat(other.at("/shift").asDouble()).isEqualTo(86_400);
    assertThat(other.at("/y").toString()).isEqualTo("[" + (1003 % 7) + ".0]");
    assertThat(viewer.json(trend + "&other=laid-3&other=none").at("/notes").toString())
        .contains("laid-3 has no numbers", "no record 'none'");
  }

  @Test
  void theAccessLogHasBasicSignInsAndRequestsWithoutCredentials() {
    String login =
        Base64.getEncoder().encodeToString(("viewer:" + Office.PASSWORD).getBytes(UTF_8));
    body(200, office.stranger.with("Authorization", "Basic " + login).get("/api/v1/records"));
    body(401, office.stranger.get("/api/v1/records"));

    assertThat(office.as(Role.ADMIN).page("/admin/log?who=VIEW").text()).contains("by HTTP Basic");
    assertThat(office.as(Role.ADMIN).page("/admin/log?who=-&failed=true").text())
        .contains("no credentials");
  }
}
