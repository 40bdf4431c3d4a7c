package io.batchledger.cli.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Element;
import io.batchledger.cli.Run;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewCommandsTest {
  private static final String HASH =
      "7984861264b7aca44d553c851584b838e2cf6c417be70176351c57c9a627f37b";
  private static final Path SAMPLES =
      Path.of(
          System.getProperty("project.dir", ".."),
          "core/batchml/src/test/resources/io/batchledger/batchml/seal");
  private static final Path SEALED = SAMPLES.resolve("B-1001.v3.xml");

  @TempDir Path folder;

  @Test
  void findingsAreNoFailure() throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(
                Run.of("review", SEALED, "--json", "--key", SAMPLES.resolve("public.pem"))
                    .succeeded());
    assertThat(json.get("record").asText() + " " + json.get("version")).isEqualTo("B-1001 3");
    assertThat(json.get("findings").get(0).toString())
        .startsWith(
            "{\"id\":\"alarm/e4\",\"kind\":\"alarm\",\"severity\":\"major\",\"entryId\":\"e4\",\"text\":");
    assertThat(Run.of("review", SEALED, "--zone", "Europe/Berlin").succeeded())
        .contains("4 findings, 3 open. Times in Europe/Berlin", "Bad at 2026-03-02 09:30:00");
  }

  @Test
  void aBrokenSealFailsAndIsOnEveryPageOfTheReport() throws IOException {
    Path altered =
        Files.writeString(
            folder.resolve("altered.xml"), Files.readString(SEALED).replace("99.10", "99.90"));
    assertThat(Run.of("review", altered).failed(1)).contains("altered.xml", "The seal is broken");
    Run.of("report", altered, "--out", folder.resolve("r.pdf")).failed(1);
    assertThat(pages(folder.resolve("r.pdf")))
        .isNotEmpty()
        .allMatch(page -> page.contains("SEAL BROKEN"));
  }

  @Test
  void aCertificateIsWrittenOnlyForAnApprovedVersionThatIsUnaltered() throws IOException {
    Path out = folder.resolve("c.pdf");
    Path altered =
        Files.writeString(
            folder.resolve("altered.xml"), Files.readString(SEALED).replace("99.10", "99.90"));
    assertThat(Run.of("report", altered, "--as", "certificate", "--out", out).failed(1))
        .contains("altered.xml", "a seal that verifies");
    assertThat(
            Run.of("report", SAMPLES.resolve("B-1001.v2.xml"), "--as", "certificate", "--out", out)
                .failed(1))
        .contains("only an approved version");
    assertThat(out).doesNotExist();

    Office office = Office.get();
    office.batch("for-certificate");
    office.dispositionAll("for-certificate");
    Visitor.body(201, office.sign(Role.REVIEWER, "for-certificate", "Reviewed"));
    Visitor.body(201, office.sign(Role.APPROVER, "for-certificate", "Approved"));
    Path approved =
        Files.writeString(
            folder.resolve("approved.xml"),
            Visitor.body(200, office.publisher.get("/api/v1/records/for-certificate")));
    Run.of("report", approved, "--as", "certificate", "--company", "Acme", "--out", out)
        .succeeded();
    assertThat(pages(out).get(0)).contains("Certificate of analysis", "Acme", "was not checked");
  }

  @Test
  void aReportTellsOfALaterVersionInTheSameFolder() throws IOException {
    Run.of("report", SAMPLES.resolve("B-1001.v2.xml"), "--out", folder.resolve("r.pdf"))
        .succeeded();
    assertThat(pages(folder.resolve("r.pdf")).get(0)).contains("A later version exists: version 3");
  }

  @Test
  void anotherSystemsRecordIsReviewedInAnyVersionUnlessAKeyDemandsASeal() throws IOException {
    Path record = foreign("http://www.mesa.org/xml/B2MML", "Seen");
    assertThat(Run.of("review", record).succeeded()).contains("has no seal", "Comment: Seen");
    assertThat(Run.of("review", record, "--key", SAMPLES.resolve("public.pem")).failed(1))
        .contains("The seal is broken");
    assertThat(
            Run.of("review", Needs.shared("samples/b2mml/v0401-vendor-batch-record.xml"))
                .succeeded())
        .startsWith("Loops01");
  }

  @Test
  void whatIsNoRecordIsRefusedByName() throws IOException {
    Path cut =
        Files.writeString(folder.resolve("cut.xml"), Files.readString(SEALED).substring(0, 3000));
    assertThat(Run.of("review", cut).failed(2)).containsPattern("cut.xml:\\d+: not well-formed");
    assertThat(Run.of("review", folder.resolve("missing.xml")).failed(2)).contains("missing.xml");
    assertThat(Run.of("review", SEALED, "--zone", "Mars").failed(2)).contains("--zone");
    assertThat(Run.of("report", SEALED, "--out", folder.resolve("r.docx")).failed(2))
        .contains(".pdf or .html");
    Run.of("report", cut, "--out", folder.resolve("r.pdf")).failed(2);
    assertThat(folder.resolve("r.pdf")).doesNotExist();
  }

  @Test
  void thePdfHasTheHashAndTheZoneOnEveryPageAndIsTheSameEachTime() throws IOException {
    Run.of("report", SEALED, "--zone", "Europe/Berlin", "--out", folder.resolve("a.pdf"))
        .succeeded();
    Run.of("report", SEALED, "--zone", "Europe/Berlin", "--out", folder.resolve("b.pdf"))
        .succeeded();
    List<String> pages = pages(folder.resolve("a.pdf"));
    assertThat(pages)
        .hasSizeGreaterThan(1)
        .allSatisfy(page -> assertThat(page).contains(HASH, "Europe/Berlin"));
    assertThat(String.join("", pages))
        .contains(
            "No effect on quality",
            "QA reviewer 2",
            "2026-03-05 10:12:00",
            "TT-101 on R-101 (°C)",
            "99.10 %",
            "Value: 201.50 kg");
    assertThat(folder.resolve("a.pdf")).hasSameBinaryContentAs(folder.resolve("b.pdf"));
  }

  @Test
  void textStaysTextInAnyEuropeanScript() throws IOException {
    String words = "Żółć Şarj Ölçüm Παρτίδα Партия Ґрунт ქართული Հայերեն";
    Path record =
        foreign(
            Element.NAMESPACE,
            words + " 批 &lt;script>alert(1)&lt;/script>\n" + "long ".repeat(700) + "last");
    Run.of("report", record, "--out", folder.resolve("r.pdf")).succeeded();
    assertThat(String.join("", pages(folder.resolve("r.pdf"))))
        .contains(words.split(" ", -1))
        .contains("[U+6279]", "last");
    Run.of("report", record, "--out", folder.resolve("r.html")).succeeded();
    assertThat(folder.resolve("r.html"))
        .content(UTF_8)
        .contains(words, "&lt;script&gt;", "&lt;b&gt;")
        .doesNotContain("<script", "<b>X", "src=", "href=");
  }

  private Path foreign(String namespace, String comment) throws IOException {
    return Files.writeString(
        folder.resolve("foreign.xml"),
        "<BatchProductionRecord xmlns='"
            + namespace
            + "'><ID>&lt;b>X</ID><EntryID>1</EntryID><RecordStatus>Complete</RecordStatus>"
            + "<Comments><Comment><EntryID>2</EntryID><RecordReference>record</RecordReference><CommentText>"
            + comment
            + "</CommentText></Comment></Comments></BatchProductionRecord>");
  }

  private static List<String> pages(Path file) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      PDFTextStripper text = new PDFTextStripper();
      text.setPageEnd("\f");
      return List.of(text.getText(pdf).stripTrailing().split("\f", -1));
    }
  }
}
