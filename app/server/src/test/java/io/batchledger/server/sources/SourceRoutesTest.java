package io.batchledger.server.sources;

import static io.batchledger.server.Visitor.body;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.ingest.status.SourceReporter;
import io.batchledger.ingest.status.SourceStatus;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SourceRoutesTest {
  @Test
  void aRecordSaysThatASourceHasNotCaughtUpAndASignatureOverThatKeepsIt() throws Exception {
    Office office = Office.get();
    String id = "Quiet:B1";
    office.publish(
        "B1",
        true,
        "'site':'Quiet','kind':'event','time':'2026-03-02T09:00:00Z','type':'Procedural Execution','subType':'State Change','value':'Complete'");
    SourceStatus status =
        new SourceStatus("<lims>", "SQL", "jdbc:sqlite:lims.db", "Quiet", Duration.ofDays(1));
    status.fail("the query failed");
    Map<String, Object> report = Map.of("sources", List.of(status.report(0)), "stopping", false);
    body(401, office.stranger.post(SourceReporter.PATH, report));
    body(
        400,
        office.publisher.post(
            SourceReporter.PATH, Map.of("sources", List.of(Map.of("name", "lims")))));
    body(200, office.publisher.post(SourceReporter.PATH, report));

    Visitor reviewer = office.as(Role.REVIEWER);
    JsonNode source = reviewer.json("/api/v1/sources").path("items").path(0);
    assertThat(source.path("state").asText()).isEqualTo("failing");
    assertThat(reviewer.page("/sources").select("tbody").text())
        .contains("<lims>", "failing", "Never", "the query failed");
    assertThat(body(200, office.stranger.get("/metrics")))
        .containsPattern("bpr_source_up\\{.*source=\"<lims>\"} 0");
    assertThat(reviewer.page("/records/Quiet%3AB1").text())
        .contains("Data may still be missing", "<lims> has not caught up");
    assertThat(
            reviewer
                .json("/api/v1/records/Quiet%3AB1/sources")
                .path("items")
                .path(0)
                .path("pending")
                .asBoolean())
        .isTrue();

    assertThat(body(409, office.sign(Role.REVIEWER, id, "Reviewed")))
        .contains("has not caught up", "with a comment");
    body(
        201,
        office.act(
            Role.REVIEWER,
            id,
            "signatures",
            Map.of(
                "hash",
                office.latest(id).getHash(),
                "meaning",
                "Reviewed",
                "password",
                Office.PASSWORD,
                "comment",
                "It has no samples.")));
    assertThat(body(200, reviewer.get("/api/v1/records/Quiet%3AB1")))
        .contains("It has no samples.", "Known at signing: The source &lt;lims");

    String retirement = "/api/v1/sources/" + source.path("id").asText() + "/retirement";
    body(403, reviewer.post(retirement, Map.of()));
    body(200, office.as(Role.ADMIN).post(retirement, Map.of()));
    assertThat(reviewer.page("/records/Quiet%3AB1").text())
        .doesNotContain("Data may still be missing");
  }
}
