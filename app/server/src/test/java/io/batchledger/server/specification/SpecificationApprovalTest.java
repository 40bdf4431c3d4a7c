package io.batchledger.server.specification;

import static io.batchledger.server.Visitor.body;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Version;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.SharedServer;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpecificationApprovalTest {
  private static final String API = "/api/v1/specifications";

  private final Office office = Office.get();

  SpecificationApprovalTest() throws IOException {}

  /** A specification whose name is its product's. */
  private static String yaml(String name, int version, int low) {
    return "specification: "
        + name
        + "\nversion: "
        + version
        + "\nproducts: ["
        + name
        + "]\ntests:\n  Assay: {low: "
        + low
        + "}\n";
  }

  private static HttpResponse<String> upload(Visitor who, String yaml) {
    return who.send("POST", "/api/v1/inputs?name=spec.yaml", yaml);
  }

  private HttpResponse<String> approve(
      Role role, String name, int version, String password, String reason) {
    return office
        .as(role)
        .post(
            API + "/" + name + "/versions/" + version + "/approval",
            Map.of("password", password, "reason", reason));
  }

  private void batch(String id, String product, String assay) {
    office.batch(
        id,
        "'kind':'batch','materialId':'" + product + "'",
        "'kind':'result','test':'Assay','value':'" + assay + "','low':'1'");
  }

  private static JsonNode listed(Visitor who, String name) throws IOException {
    return who.json(API)
        .path("items")
        .valueStream()
        .filter(one -> one.path("id").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aDraftNeedsASecondPersonAndThenReachesOnlyUndecidedRecords(@TempDir Path folder)
      throws IOException {
    batch("syrup-open", "syrup", "91");
    batch("syrup-decided", "syrup", "91");
    office.dispositionAll("syrup-decided");
    body(201, office.sign(Role.REVIEWER, "syrup-decided", "Reviewed"));
    body(201, office.sign(Role.APPROVER, "syrup-decided", "Approved"));
    Version decided = office.latest("syrup-decided");

    body(200, upload(office.publisher, yaml("syrup", 1, 95)));
    assertThat(listed(office.publisher, "syrup").path("state").asText()).isEqualTo("draft");
    body(403, approve(Role.REVIEWER, "syrup", 1, Office.PASSWORD, "CC-1"));
    body(403, approve(Role.APPROVER, "syrup", 1, "wrong", "CC-1"));
    body(400, approve(Role.APPROVER, "syrup", 1, Office.PASSWORD, " "));
    body(404, approve(Role.APPROVER, "syrup", 2, Office.PASSWORD, "CC-1"));
    body(403, office.publisher.form("/specifications/syrup/versions/1/unsigned"));
    assertThat(office.latest("syrup-open").getHeader().getRecordSpec()).isNull();

    body(201, approve(Role.APPROVER, "syrup", 1, Office.PASSWORD, "CC-1 <b>\7"));
    JsonNode listed = listed(office.publisher, "syrup");
    assertThat(listed.path("state").asText()).isEqualTo("in force");
    assertThat(listed.path("sender").asText()).contains("lims");
    assertThat(listed.path("approver").asText()).isEqualTo("approver");
    assertThat(office.latest("syrup-open").getHeader().getRecordSpec()).isEqualTo("syrup");
    office.assertEveryVersionIsSealed("syrup-open", folder);
    office.node.catchUp(Sealing.of("syrup-decided"));
    assertThat(office.latest("syrup-decided")).isEqualTo(decided);

    assertThat(body(422, upload(office.publisher, yaml("syrup", 1, 90))))
        .contains("spec.yaml, line 2", "in force with other content");
    body(409, office.publisher.send("DELETE", API + "/syrup/versions/1", ""));
    body(200, upload(office.as(Role.APPROVER), yaml("syrup", 2, 90)));
    assertThat(body(409, approve(Role.APPROVER, "syrup", 2, Office.PASSWORD, "CC-2")))
        .contains("another approver");
    assertThat(
            office
                .as(Role.VIEWER)
                .page("/specifications/syrup/versions/2")
                .select("#difference tbody tr")
                .eachText())
        .containsExactly("Test Assay low 95 90");
    body(204, office.publisher.send("DELETE", API + "/syrup/versions/2", ""));
    body(404, office.publisher.get(API + "/syrup/versions/2"));
  }

  @Test
  void aLaterVersionLeavesAFindingWithItsReasonAndOnlyWhatDiffers() throws IOException {
    batch("paste-1", "paste", "99");
    for (int version = 1; version <= 2; version++) {
      body(
          200,
          upload(
              office.publisher,
              yaml("paste", version, 90 + version) + "  Odour: {required: false}"));
      body(201, approve(Role.APPROVER, "paste", version, Office.PASSWORD, "CC-" + version));
    }

    assertThat(office.as(Role.VIEWER).page("/records/paste-1").select("[data-kind=change]").text())
        .contains(
            "minor",
            "paste version 1 gave way to paste version 2",
            "{low: 91} → ",
            "{low: 92}",
            "Reason: CC-2")
        .doesNotContain("Odour");
  }

  @Test
  void aSignatureForContentThatHasChangedIsRefused() throws IOException {
    body(200, upload(office.publisher, yaml("gel", 1, 95)));
    String seen =
        office
            .as(Role.APPROVER)
            .page("/specifications/gel/versions/1")
            .select("#sign [name=digest]")
            .val();
    body(200, upload(office.publisher, yaml("gel", 1, 5)));

    assertThat(
            body(
                409,
                office
                    .as(Role.APPROVER)
                    .form(
                        "/specifications/gel/versions/1/approval",
                        "digest",
                        seen,
                        "password",
                        Office.PASSWORD,
                        "reason",
                        "CC-3")))
        .contains("has changed");
  }

  @Test
  void theEditorSendsBackWhatItWasGivenAndNamesAMistakeByItsLine() throws IOException {
    Visitor reviewer = office.as(Role.REVIEWER);
    body(
        200,
        upload(
            reviewer,
            """
            specification: "<b>a/b"
            version: 1
            products: ["x, y"]
            effective: 2026-01-01T00:00:00Z
            tests: {pH: {low: 6.0, required: false, certificate: true}}
            tags: {T: [{high: 1, step: Heat}, {while: S > 0, settle: 1min}]}
            alarms: [{match: "*", severity: minor, group: true}]
            dispositions: {referenceFor: major}
            """));
    String digest = listed(reviewer, "<b>a/b").path("digest").asText();
    String draft = reviewer.page("/specifications").select("a:containsOwn(<b>a/b)").attr("href");
    Document editor =
        reviewer.page(reviewer.page(draft).select("a:containsOwn(Edit the draft)").attr("href"));
    Supplier<String[]> fields =
        () ->
            editor.expectForm("#editor").formData().stream()
                .flatMap(field -> Stream.of(field.key(), field.value()))
                .toArray(String[]::new);

    body(303, reviewer.form("/specifications", fields.get()));
    assertThat(listed(reviewer, "<b>a/b").path("digest").asText()).isEqualTo(digest);
    editor.select("[name=tags.low]").first().val("2");
    assertThat(body(422, reviewer.form("/specifications", fields.get())))
        .contains("line 3", "low 2 above high 1");
  }

  @Test
  void aServerWithNoAccountsPutsAnUploadInForceButNotWhatCameOverKafka() throws IOException {
    SharedServer server = SharedServer.get();
    Visitor anyone = new Visitor(server.url());
    Publisher kafka = server.node().publisher();
    kafka.publish(SpecificationInputs.of(SpecificationYaml.parse(yaml("by-kafka", 1, 1))));
    kafka.flush();
    body(200, upload(anyone, yaml("by-upload", 1, 1)));

    assertThat(listed(anyone, "by-upload").path("state").asText()).isEqualTo("in force");
    assertThat(listed(anyone, "by-upload").hasNonNull("approver")).isFalse();
    assertThat(listed(anyone, "by-kafka").path("state").asText()).isEqualTo("draft");
    body(303, anyone.form("/specifications/by-kafka/versions/1/unsigned"));
    assertThat(listed(anyone, "by-kafka").path("state").asText()).isEqualTo("in force");
  }
}
