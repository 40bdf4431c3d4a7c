package io.batchledger.server.upload;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.remote.Urls;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UploadsTest {
  private static final String UNITS =
      "&mapping=" + Urls.escape("{equipment: UP-R, units: [{equipment: UP-R, batchId: No}]}");

  private final Office office = Office.get();

  UploadsTest() throws IOException {}

  @Test
  void aBatchOfTagsSpansTwoUploadsAndAVoidReachesRecordAndWaitingReadings() throws IOException {
    post("wait", "Time,No,Temp\n@00,0,20\n@10,UP-T,30\n", UNITS);
    post("wait", "Time,No,Temp\n@20,UP-T,40\n@30,0,20\n", UNITS);
    assertThat(office.latest("UP-T").getEnd()).isEqualTo("2026-03-02T08:30:00Z");

    JsonNode wrong = post("wait", "Time,Level,Flow\n@15,1,2\n@50,3,4\n", "&equipment=UP-R");
    assertThat(wrong.path("outcome").toString())
        .contains("\"added\":2,\"duplicates\":0,\"waiting\":2", "UP-T");
    String id = wrong.path("upload").asText();
    String path = "/api/v1/uploads/" + id + "/void";
    Visitor.body(403, office.publisher.post(path, Map.of("reason", "Another unit's")));
    assertThat(
            Visitor.body(
                200, office.as(Role.REVIEWER).post(path, Map.of("reason", "Another unit's"))))
        .contains("UP-T");

    assertThat(findings("UP-T"))
        .filteredOn(text -> text.contains("Voided"))
        .singleElement()
        .asString()
        .contains("Another unit's", "2 Changes");
    assertThat(office.publisher.get("/api/v1/waiting?equipment=UP-R").body())
        .doesNotContain("Level");
    assertThat(
            office
                .as(Role.REVIEWER)
                .page("/uploads?record=UP-T")
                .select("tr:contains(" + id + ")")
                .text())
        .contains("Voided");
  }

  @Test
  void aMendedFileEndsTheFindingAndThePreviewTellsWhatItReplaces() throws IOException {
    String rows =
        "Batch,Sample,Test,Result,Time\nUP-L,S1,pH,7.0,@00\nUP-L,S1,Water,0.2,@01\nUP-L,S1,Assay,99.1,";
    post("wait", rows + "2026-02-31T08:00:00Z\n", "");
    assertThat(findings("UP-L")).anyMatch(text -> text.contains("was rejected"));
    assertThat(
            post("dryRun", rows.replace("7.0", "7.2") + "@02\n", "")
                .path("impact")
                .path("replaced")
                .toString())
        .isEqualTo(
            "[{\"recordId\":\"UP-L\",\"what\":\"pH\",\"before\":\"7.0\",\"after\":\"7.2\"}]");

    assertThat(post("wait", rows + "@02\n", "").path("outcome").toString())
        .contains("\"added\":1,\"duplicates\":2");
    assertThat(findings("UP-L"))
        .noneMatch(text -> text.contains("was rejected"))
        .filteredOn(text -> text.contains("record/rejected"))
        .singleElement()
        .asString()
        .contains("Mended");
    assertThat(office.as(Role.REVIEWER).page("/rejected?record=UP-L").select(".pill").text())
        .isEqualTo("Mended");
  }

  @Test
  void aMaterialRowThatComesAgainWithAnotherAmountIsAFinding() throws IOException {
    String rows = "Batch,Material,Lot,Quantity,Unit\nUP-M,Water,W1,90,kg\nUP-M,Salt,L1,";
    post("wait", rows + "5,kg\n", "");
    post("wait", rows + "6,kg\n", "");
    assertThat(findings("UP-M"))
        .filteredOn(text -> text.contains("twice"))
        .singleElement()
        .asString()
        .contains("5 kg", "6 kg");
  }

  private JsonNode post(String mode, String rows, String options) throws IOException {
    return Json.MAPPER.readTree(
        Visitor.body(
            200,
            office.publisher.send(
                "POST",
                "/api/v1/inputs?name=up.csv&" + mode + "=true" + options,
                rows.replaceAll("@(\\d\\d)", "2026-03-02T08:$1:00Z"))));
  }

  private List<String> findings(String record) throws IOException {
    return office
        .publisher
        .json("/api/v1/records/" + record + "/findings")
        .path("findings")
        .findValuesAsText("text");
  }
}
