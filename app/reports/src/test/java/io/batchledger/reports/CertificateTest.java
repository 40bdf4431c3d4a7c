package io.batchledger.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.review.findings.Finding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The certificate and the report of a batch that has a specification. */
class CertificateTest {
  private static final String GREEN = "banner GREEN";
  private static final SealState VERIFIED = new SealState(SealState.Level.VERIFIED, "It holds.");
  private static final Letterhead ISSUER = new Letterhead("Acme & Sons", "Head office");
  private static final String SPECIFICATION =
      """
      specification: SPEC-1
      version: 3
      products: [TAB]
      name: Tablets
      tests:
        diss: {label: Dissolution, unit: "%", low: 90, decimals: 0, critical: true, certificate: true}
        water: {label: Water, unit: "%", high: 2}
      """;

  @Test
  void itNamesTheIssuerTheBatchTheTestsTheSignerAndTheHash() throws IOException {
    assertThat(html(new Certificate(report(approved("diss=89.6 water=1")))))
        .contains("Certificate of analysis", "Acme &amp; Sons", ">Cork<", "Tablets (TAB)", "L-9")
        .contains("2026-03-02 08:00:00", "SPEC-1 version 3", "Ann Approver", "b".repeat(64))
        .containsSubsequence("Dissolution", "90 %", "from 89.6 %", "Pass")
        .contains(GREEN, "conform")
        .doesNotContain("Water");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diss=40 water=1         | Out of specification: Dissolution.
          diss=40 diss=95 water=1 | Out of specification: Dissolution.
          diss=95 water=3         | Out of specification: Water.
          water=1                 | No result: Dissolution.
          diss=95                 | No result: Water.
          diss=high water=1       | Dissolution.
          """)
  void aFailedOrMissingResultNeverReadsAsConforming(String results, String sentence)
      throws IOException {
    assertThat(html(new Certificate(report(approved(results)))))
        .contains(sentence)
        .doesNotContain(GREEN)
        .doesNotContainIgnoringCase("conform");
  }

  @Test
  void withNoSpecificationNothingIsCertifiedAsMet() throws IOException {
    String xml =
        approved("diss=95").replaceAll("(?s)<ProductDefinitions>.*</ProductDefinitions>", "");
    assertThat(html(new Certificate(report(xml))))
        .contains("none is certified as met", "diss")
        .doesNotContain(GREEN);
  }

  @Test
  void itNeedsAnApprovalOfThisLedgerAndASealThatHolds() throws IOException {
    String xml = approved("diss=95 water=1");
    assertThat(Certificate.obstacle(report(xml))).isEmpty();
    assertThat(Certificate.obstacle(report(xml.replace("Status>Approved", "Status>In Review"))))
        .hasValueSatisfying(why -> assertThat(why).contains("version 4 is In Review"));
    assertThat(Certificate.obstacle(report(xml.replace("sign/000001", "theirs")))).isPresent();
    for (SealState seal : List.of(SealState.UNSEALED, new SealState(SealState.Level.BROKEN, ""))) {
      assertThat(
              Certificate.obstacle(
                  new Report(FrozenRecord.review(xml), ZoneOffset.UTC, seal, ISSUER, null)))
          .isPresent();
    }
  }

  @Test
  void bothSayOnEveryPageThatALaterVersionExists() throws IOException {
    Report report =
        new Report(
            FrozenRecord.review(approved("diss=95 water=1")),
            ZoneOffset.UTC,
            VERIFIED,
            ISSUER,
            new LaterVersion(5, "In Review"));
    assertThat(html(report)).contains("A later version exists: version 5", "NOT THE LATEST");
    assertThat(html(new Certificate(report)))
        .contains("Do not release", "NOT THE LATEST")
        .doesNotContain(GREEN);
  }

  @Test
  void theReportPutsSpecifiedTestsFirstAndIsNotGreenOverACriticalFinding() throws IOException {
    String xml = approved("aroma=7 water=1 diss=40");
    String text = "Looked into. ".repeat(700) + "The end.";
    StringBuilder comments = new StringBuilder();
    for (Finding finding : FrozenRecord.review(xml).findings()) {
      comments.append(
          "<Comment><EntryID>review/%d</EntryID><ExternalReference>%s</ExternalReference><Description>Name: Rita Reviewer</Description><Description>Outcome: deviation</Description><Description>Reference: DEV-1</Description><CommentText>%s</CommentText><PersonID>rita</PersonID></Comment>"
              .formatted(comments.length(), finding.reference(), text));
    }
    assertThat(
            html(report(xml.replace("<Events>", "<Comments>" + comments + "</Comments><Events>"))))
        .contains("Acme &amp; Sons", ">Cork<", "Tablets (TAB)")
        .contains("Each has a disposition", "Deviation · DEV-1", text, "Rita Reviewer (rita)")
        .containsSubsequence(
            "Specified tests", "Dissolution", "Water", "Other lab results", "aroma")
        .doesNotContain(GREEN);
  }

  /** Results are "test=value", divided by spaces. */
  private static String approved(String results) {
    StringBuilder samples = new StringBuilder();
    for (String result : results.split(" ", -1)) {
      String[] parts = result.split("=", -1);
      samples.append(
          "<Sample><EntryID>s%1$d</EntryID><SampleTest><EntryID>t%1$d</EntryID><TestName>%2$s</TestName><SampleTestResult><EntryID>r%1$d</EntryID><Results><ValueString>%3$s</ValueString></Results></SampleTestResult></SampleTest></Sample>"
              .formatted(samples.length(), parts[0], parts[1]));
    }
    byte[] specification =
        Canonical.bytes(
            new SealedSpecification(SpecificationYaml.parse(SPECIFICATION), null, false).entry());
    return """
        <BatchProductionRecord xmlns="http://www.mesa.org/xml/B2MML-V0600">
          <ID>Cork:B-1</ID><BatchID>B-1</BatchID>
          <ChangeIndication>bpr1 entries=%1$s prev=%1$s hash=%2$s key=%3$s seal=%4$s==</ChangeIndication>
          <LotID>L-9</LotID><MaterialDefinitionID>TAB</MaterialDefinitionID>
          <RecordStatus>Approved</RecordStatus><Version>4</Version>
          <Events><Event><EntryID>end</EntryID><TimeStamp>2026-03-02T08:00:00Z</TimeStamp>
            <EventType>Procedural Execution</EventType><EventSubType>State Change</EventSubType>
            <Value><ValueString>Complete</ValueString></Value></Event></Events>
          <PersonnelIdentification><PersonnelIdentificationManifest><EntryID>sign/000001</EntryID>
            <Name>Ann Approver</Name><Name>ann</Name>
            <ChangeIndication>sig1 signed=%1$s digest=%1$s</ChangeIndication><Reason>Approved</Reason>
          </PersonnelIdentificationManifest></PersonnelIdentification>
          <ProductDefinitions>%5$s</ProductDefinitions>
          <Samples>%6$s</Samples>
        </BatchProductionRecord>"""
        .formatted(
            "a".repeat(64),
            "b".repeat(64),
            "c".repeat(16),
            "d".repeat(86),
            new String(specification, UTF_8),
            samples);
  }

  private static Report report(String xml) throws IOException {
    return new Report(FrozenRecord.review(xml), ZoneOffset.UTC, VERIFIED, ISSUER, null);
  }

  private static String html(Printable document) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document.html(out);
    return out.toString(UTF_8);
  }
}
