package io.batchledger.server.desk;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Command;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Version;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.node.Await;
import io.batchledger.publish.Sealing;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.server.Office;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.api.KeyRoutes;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Promise 12, through the routes and pages. */
class DecisionsTest {
  private static final String FAILING =
      "'kind':'result','id':'r1','time':'2026-03-02T08:50:00Z','test':'Assay','value':'40.5','low':'95.0'";

  private static Office office;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
  }

  @Test
  void aSignatureCoversWhatItsSignerSaw(@TempDir Path folder) throws IOException {
    reviewed("covers", FAILING);
    List<String> seen = findings("covers").findValuesAsText("id");
    assertThat(document("covers"))
        .contains("<Description>Checks: 2</Description>")
        .contains(seen.stream().map(id -> "<Description>Finding: " + id + "<").toList());

    body(201, disposition("covers", Map.of("text", "The approver's own words.")));
    assertThat(body(409, office.sign(Role.APPROVER, "covers", "Approved")))
        .contains("second person");
    body(201, office.sign(Role.REVIEWER, "covers", "Reviewed"));
    body(201, office.sign(Role.APPROVER, "covers", "Approved"));

    body(201, disposition("covers", Map.of("text", "Other words, after the approval.")));
    assertThat(office.latest("covers").getStatus()).isEqualTo("In Review");
    assertThat(page("/records/covers/trail")).contains("outdated").doesNotContain("in force");
    office.assertEveryVersionIsSealed("covers", folder);
  }

  @Test
  void aResultThatWasEditedInTheDatabaseAfterTheReviewIsNotApproved() throws IOException {
    reviewed("edited", FAILING.replace("r1", "edited-result"));
    assertThat(page("/records/edited")).contains("seal verified");
    byte[] xml =
        office
            .node
            .archive()
            .records()
            .latest("edited")
            .orElseThrow()
            .entry("sample/")
            .orElseThrow()
            .xml();
    byte[] altered = new String(xml, UTF_8).replace("40.5", "99.5").getBytes(UTF_8);
    sql("UPDATE entries SET xml = ? WHERE xml = ?", altered, xml);

    assertThat(body(409, office.sign(Role.APPROVER, "edited", "Approved")))
        .contains("does not match its seal");
    assertThat(page("/records/edited")).contains("does not match its seal");

    // Altered while it is reviewed, and put back before the seal is checked.
    HashedEntries read =
        new HashedEntries(office.node.archive().records().latest("edited").orElseThrow());
    Reviewer.review(read);
    sql("UPDATE entries SET xml = ? WHERE xml = ?", xml, altered);
    assertThat(read.wereAsSealed()).isFalse();
    body(201, office.sign(Role.APPROVER, "edited", "Approved"));
  }

  @Test
  void aFindingThatWasDeletedFromTheStoredReviewStillNeedsItsDisposition() throws IOException {
    office.batch("deleted", FAILING);
    body(201, office.sign(Role.REVIEWER, "deleted", "Reviewed"));
    StoredVersion stored = office.node.archive().records().latest("deleted").orElseThrow();
    Examined honest;
    try (Reviews reviews = restartedReviews()) {
      honest = reviews.of(stored);
    }
    ObjectNode json = (ObjectNode) new ObjectMapper().readTree(honest.review().toJson());
    json.putArray("findings");
    byte[] forged = json.toString().getBytes(UTF_8);
    SealKey guessed = SealKey.generate();
    new ReviewTable(office.node.archive().database(), new ReviewProof(() -> guessed))
        .put(stored.version(), new Examined(Review.fromJson(forged), Instant.now(), null), forged);

    try (Reviews reviews = restartedReviews()) {
      assertThat(reviews.of(stored).review().open()).hasSize(2);
    }
    assertThat(body(409, office.sign(Role.APPROVER, "deleted", "Approved")))
        .contains("disposition for every finding");
  }

  @Test
  void whatNewChecksFindInAnEarlierApprovalIsShownAndReopensNothing() throws Exception {
    office.batch("earlier");
    approved("covered");
    for (Meaning meaning : List.of(Meaning.REVIEWED, Meaning.APPROVED)) {
      // As release 0.1.0 signed: with no list of findings, and with checks that found none.
      office.node.submit(
          Command.newBuilder()
              .setId("earlier-" + meaning)
              .setRecordId("earlier")
              .setSeenHash(office.latest("earlier").getHash())
              .setTime(Instant.now())
              .setAccount("qa-" + meaning)
              .setName("QA")
              .setSign(meaning)
              .build());
    }
    assertThat(page("/records/earlier")).contains("Approved", "found after the decision");
    assertThat(findings("earlier").findValuesAsText("foundAfterDecision")).containsOnly("true");

    sql("UPDATE reviews SET format = 1 WHERE hash = ?", office.latest("earlier").getHash());
    sql("UPDATE reviews SET proof = '' WHERE format = 1");
    assertThat(page("/?foundAfterDecision=true&q=none")).contains("may be incomplete");
    try (Reviews reviews = restartedReviews()) {
      reviews.renewDecided();
      Await.until(
          "the renewal",
          () ->
              body(200, office.publisher.get("/api/v1/records?foundAfterDecision=true"))
                  .contains("earlier"));
    }
    assertThat(page("/?foundAfterDecision=true")).contains("earlier").doesNotContain("covered");
    assertThat(office.latest("earlier").getVersion()).isEqualTo(3);
  }

  @Test
  void aPublisherCancelsNoDecidedRecordAndAnApproverDoesWithASignature(@TempDir Path folder)
      throws IOException {
    Version approved = approved("keep");
    assertThat(cancelByB2mml("keep")).contains("Rejected", "approver's signature");
    assertThat(office.latest("keep")).isEqualTo(approved);

    assertThat(body(400, office.sign(Role.APPROVER, "keep", "Cancelled"))).contains("says why");
    body(403, signWithComment(Role.REVIEWER, "keep", "Cancelled", "Recalled."));
    assertThat(office.as(Role.APPROVER).page("/records/keep").text()).contains("Cancel the record");
    body(201, signWithComment(Role.APPROVER, "keep", "Cancelled", "Recalled."));
    assertThat(office.latest("keep").getStatus()).isEqualTo("Cancelled");
    assertThat(page("/records/keep/trail"))
        .containsPattern("Test approver ?approver Cancelled \\w+ in force")
        .contains("Recalled.");
    office.assertEveryVersionIsSealed("keep", folder);
  }

  @Test
  void catalogDataThatComesAfterADecisionWaitsForAReviewer() {
    Version approved =
        approved(
            "late-person",
            "'kind':'event','id':'p1','time':'2026-03-02T08:10:00Z','type':'Operator','subType':'Message','personId':'op-late'");
    body(
        200,
        office.publisher.send(
            "POST",
            "/api/v1/inputs?name=person.xml&wait=true",
            """
            <Person xmlns="http://www.mesa.org/xml/B2MML-V0600"><ID>op-late</ID>
              <PersonProperty><ID>Hygiene</ID><QualificationTestSpecificationID>T-1</QualificationTestSpecificationID></PersonProperty>
            </Person>"""));
    assertThat(office.latest("late-person")).isEqualTo(approved);
    assertThat(page("/records/late-person")).contains("after the decision", "Person op-late");

    body(
        201,
        office.act(Role.REVIEWER, "late-person", "catalog", Map.of("reason", "Training file.")));
    assertThat(office.latest("late-person").getStatus()).isEqualTo("In Review");
    assertThat(page("/records/late-person/trail"))
        .contains("Training file.")
        .doesNotContain("Person op-late");
  }

  @Test
  void aRejectionIsStillToldAfterAVoid() throws IOException {
    office.batch("refused", FAILING);
    body(201, signWithComment(Role.APPROVER, "refused", "Rejected", "Assay far too low."));
    body(
        201,
        office.act(Role.REVIEWER, "refused", "voids", Map.of("entryId", "r1", "reason", "Oops")));
    assertThat(findings("refused").findValuesAsText("text"))
        .anyMatch(text -> text.matches(".*Test approver rejected.*Assay far too low.*"));
  }

  @Test
  void theTrailGivesOldAndNewValuesAFilledFieldAndAClosingByHand() throws IOException {
    office.publish("trail", true, FAILING);
    correct("trail", "r1", "value", "96.5", "Misread.");
    correct("trail", "r1", "value", "97.5", "Misread again.");
    correct("trail", "record", "lotId", "L-77", "Left out at the start.");
    body(
        201, office.act(Role.REVIEWER, "trail", "closing", Map.of("reason", "The PLC was reset.")));

    assertThat(page("/records/trail/trail"))
        .contains("40.5 → 96.5", "96.5 → 97.5", "LotID: empty → L-77", "Left out at the start.")
        .containsPattern(
            "\\d\\d:\\d\\d:\\d\\d.{0,20}Closed by hand by reviewer.*The PLC was reset");
    assertThat(findings("trail").findValuesAsText("text"))
        .anyMatch(text -> text.contains("40.5 → 96.5"));
  }

  @Test
  void anOutcomeAndAReferenceAreSealedAndTheQueueFindsThem() throws IOException {
    office.batch("deviates");
    assertThat(body(400, disposition("deviates", Map.of("text", "x", "outcome", "fine"))))
        .contains("no-impact, deviation or invalid-data");
    body(
        201,
        disposition(
            "deviates",
            Map.of("text", "Looked into.", "outcome", "deviation", "reference", "DEV-26_7")));

    assertThat(document("deviates")).contains("Outcome: deviation", "Reference: DEV-26_7");
    assertThat(findings("deviates").findValuesAsText("reference")).containsOnly("a1");
    assertThat(findings("deviates").findValuesAsText("outcomeReference")).containsOnly("DEV-26_7");
    assertThat(page("/records/deviates")).contains("Deviation · DEV-26_7");
    assertThat(page("/?q=dev-26_7")).contains("deviates");
    assertThat(page("/?outcome=deviation")).contains("deviates");
    assertThat(page("/?outcome=invalid-data")).doesNotContain("deviates");
    assertThat(body(200, office.publisher.get("/api/v1/records?reference=DEV-26_7")))
        .contains("deviates");
  }

  @Test
  void aSpecificationCanAskForAReferenceAndAnApprovedVersionHasACertificate() throws IOException {
    String product = "'kind':'batch','materialId':'REFERENCED'";
    office.batch("certified", product, FAILING);
    office.dispositionAll("certified");
    Version decided = approved("decided-before", product);
    body(
        200,
        office.publisher.send(
            "POST",
            "/api/v1/inputs?name=referenced.yaml&wait=true",
            """
            specification: SPEC-REF
            version: 1
            products: [REFERENCED]
            tests: {Assay: {label: Content, low: 95}}
            dispositions: {referenceFor: major}
            """));
    assertThat(
            office
                .as(Role.APPROVER)
                .post(
                    "/api/v1/specifications/SPEC-REF/versions/1/approval",
                    Map.of("password", Office.PASSWORD, "reason", "First"))
                .statusCode())
        .isLessThan(300);
    office.node.catchUp(Sealing.of("certified"));
    assertThat(office.latest("decided-before")).isEqualTo(decided);
    assertThat(page("/records/decided-before")).contains("Specification SPEC-REF version 1");

    body(201, office.sign(Role.REVIEWER, "certified", "Reviewed"));
    assertThat(body(409, office.sign(Role.APPROVER, "certified", "Approved")))
        .contains("2 have none");
    assertThat(body(400, disposition("certified", Map.of("text", "x", "outcome", "deviation"))))
        .contains("wants an outcome and a reference");
    String certificate = "/api/v1/records/certified/certificate?format=html";
    assertThat(body(409, office.publisher.get(certificate))).contains("In Review");

    body(
        201,
        office.act(
            Role.REVIEWER,
            "certified",
            "dispositions",
            Map.of(
                "findings",
                findings("certified").findValuesAsText("id"),
                "text",
                "x",
                "outcome",
                "deviation",
                "reference",
                "DEV-1")));
    body(201, office.sign(Role.REVIEWER, "certified", "Reviewed"));
    body(201, office.sign(Role.APPROVER, "certified", "Approved"));
    Version approved = office.latest("certified");
    assertThat(body(200, office.publisher.get(certificate)))
        .contains("Out of specification: Content.", "Test approver", approved.getHash());

    office.publish("certified", true, "'kind':'comment','id':'late','text':'Found a leak'");
    body(409, office.publisher.get(certificate));
    assertThat(body(200, office.publisher.get(certificate + "&version=" + approved.getVersion())))
        .contains("A later version exists");
  }

  private static Reviews restartedReviews() {
    return new Reviews(
        office.node.archive(),
        () -> KeyRoutes.trusted(office.node),
        () -> office.node.keys().current(),
        Clock.systemUTC());
  }

  private static void reviewed(String id, String... inputs) {
    office.batch(id, inputs);
    office.dispositionAll(id);
    body(201, office.sign(Role.REVIEWER, id, "Reviewed"));
  }

  private static Version approved(String id, String... inputs) {
    reviewed(id, inputs);
    body(201, office.sign(Role.APPROVER, id, "Approved"));
    return office.latest(id);
  }

  private static HttpResponse<String> signWithComment(
      Role role, String id, String meaning, String comment) {
    return office.act(
        role,
        id,
        "signatures",
        Map.of(
            "hash",
            office.latest(id).getHash(),
            "meaning",
            meaning,
            "password",
            Office.PASSWORD,
            "comment",
            comment));
  }

  private static HttpResponse<String> disposition(String id, Map<String, String> fields)
      throws IOException {
    Map<String, Object> json = new HashMap<>(fields);
    json.put(
        "findings",
        findings(id).findValuesAsText("id").stream()
            .filter(each -> each.startsWith("alarm/"))
            .toList());
    return office.act(Role.APPROVER, id, "dispositions", json);
  }

  private static void correct(String id, String entry, String field, String text, String reason) {
    body(
        201,
        office.act(
            Role.REVIEWER,
            id,
            "corrections",
            Map.of("entryId", entry, "fields", Map.of(field, text), "reason", reason)));
  }

  private static String cancelByB2mml(String id) {
    return office
        .publisher
        .send(
            "POST",
            "/api/v1/b2mml",
            """
            <CancelBatchProductionRecord xmlns="http://www.mesa.org/xml/B2MML-V0600" releaseID="1">
              <ApplicationArea><Sender><ConfirmationCode>Always</ConfirmationCode></Sender>
                <CreationDateTime>2026-03-03T08:00:00Z</CreationDateTime></ApplicationArea>
              <DataArea><Cancel/><BatchProductionRecord><ID>%s</ID></BatchProductionRecord></DataArea>
            </CancelBatchProductionRecord>"""
                .formatted(id))
        .body();
  }

  private static JsonNode findings(String id) throws IOException {
    return office.publisher.json("/api/v1/records/" + id + "/findings").get("findings");
  }

  private static String document(String id) {
    return body(
        200,
        office.publisher.get(
            "/api/v1/records/" + id + "/versions/" + office.latest(id).getVersion()));
  }

  private static String page(String path) {
    return office.as(Role.REVIEWER).page(path).text();
  }

  private static void sql(String statement, Object... values) {
    office.node.archive().database().jdbi().useHandle(sql -> sql.execute(statement, values));
  }
}
