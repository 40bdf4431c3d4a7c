package io.batchledger.server.desk;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActsTest {
  private static Office office;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
  }

  @Test
  void correctionsAndVoidsKeepTheOldContentWithWhoAndWhy(@TempDir Path folder) throws IOException {
    office.publish(
        "amend",
        true,
        "'kind':'result','id':'r1','test':'pH','value':'7.9'",
        "'kind':'series','tag':'TT-1','points':[['2026-03-02T08:00:00Z',61.5],['2026-03-02T08:01:00Z',999.5],['2026-03-02T08:02:00Z',62.5]]");

    assertThat(
            body(
                400,
                office.act(
                    Role.REVIEWER,
                    "amend",
                    "corrections",
                    Map.of("entryId", "r1", "fields", Map.of("value", "7.0")))))
        .contains("reason is needed");
    body(
        201,
        office.act(
            Role.REVIEWER,
            "amend",
            "corrections",
            Map.of("entryId", "r1", "fields", Map.of("value", "7.0"), "reason", "Typing error")));
    body(
        201,
        office.act(
            Role.REVIEWER,
            "amend",
            "voids",
            Map.of(
                "tag",
                "TT-1",
                "from",
                "2026-03-02T09:01:00+01:00",
                "to",
                "2026-03-02T08:01:00Z",
                "reason",
                "Probe was out")));
    body(
        409,
        office.act(
            Role.REVIEWER, "amend", "voids", Map.of("entryId", "nothing", "reason", "None")));
    assertThat(
            body(
                201,
                office.act(
                    Role.REVIEWER, "amend", "closing", Map.of("reason", "No end event came"))))
        .contains("In Review");

    Visitor viewer = office.as(Role.VIEWER);
    assertThat(viewer.page("/records/amend/trail").text())
        .contains("7.9", "Typing error", "reviewer", "Probe was out");
    assertThat(viewer.page("/records/amend/lab").text()).contains("7.0").doesNotContain("7.9");
    assertThat(viewer.page("/records/amend/lab?version=1").text())
        .contains("7.9", "This is version 1 of 4");
    assertThat(viewer.page("/records/amend/difference?version=2").text()).contains("7.9 → 7.0");
    assertThat(
            viewer
                .json(
                    viewer
                        .page("/records/amend/trends")
                        .selectFirst("[data-trend]")
                        .attr("data-trend"))
                .at("/line/y")
                .toString())
        .isEqualTo("[61.5,62.5]");
    office.assertEveryVersionIsSealed("amend", folder);
  }

  @Test
  void anAttachmentIsSealedByItsDigestAndComesBackAsItWas() {
    office.batch("attach");
    String file = "<script>certificate</script>".repeat(40_000);
    Visitor byPassword =
        office.stranger.with(
            "Authorization",
            "Basic "
                + Base64.getEncoder()
                    .encodeToString(("reviewer:" + Office.PASSWORD).getBytes(UTF_8)));

    body(
        400,
        office
            .as(Role.REVIEWER)
            .send(
                "POST", "/api/v1/records/attach/attachments?name=a.html&reference=nothing", file));
    body(
        400,
        office
            .as(Role.REVIEWER)
            .send("POST", "/api/v1/records/attach/attachments?name=a.html", ""));
    body(
        201,
        byPassword.send(
            "POST", "/api/v1/records/attach/attachments?name=a.html&reference=a1", file));

    assertThat(body(200, office.publisher.get("/api/v1/records/attach")))
        .contains("sha256:" + Sha256.hex(file));
    String link =
        office
            .as(Role.VIEWER)
            .page("/records/attach/entry?id=a1")
            .selectFirst(".quote a")
            .attr("href");
    assertThat(Sha256.hex(body(200, office.as(Role.VIEWER).get(link)))).isEqualTo(Sha256.hex(file));
  }

  @Test
  void aDispositionNamesFindingsThatTheVersionHas() throws IOException {
    office.batch("settle");
    String finding =
        office.publisher.json("/api/v1/records/settle/findings").at("/findings/0/id").asText();

    body(
        409,
        office.act(
            Role.REVIEWER,
            "settle",
            "dispositions",
            Map.of("findings", List.of(finding, "alarm/other"), "text", "Fine")));
    body(
        201,
        office.act(
            Role.REVIEWER,
            "settle",
            "dispositions",
            Map.of("findings", List.of(finding), "text", "Fine")));
    assertThat(
            office
                .publisher
                .json("/api/v1/records/settle/findings")
                .at("/findings/0/dispositions/0/person")
                .asText())
        .isEqualTo("reviewer");
    assertThat(
            office
                .publisher
                .json("/api/v1/records/settle/versions/1/findings")
                .at("/findings/0/dispositions"))
        .isEmpty();
  }
}
