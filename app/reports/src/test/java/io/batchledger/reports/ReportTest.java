package io.batchledger.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String HASH =
      "7984861264b7aca44d553c851584b838e2cf6c417be70176351c57c9a627f37b";

  @Test
  void bothFormsTellOfTheBatchItsCorrectionItsLabResultAndWhoSigned() throws IOException {
    Report report = report(FrozenRecord.xml());

    for (String text : List.of(html(report), String.join(" ", pages(report)))) {
      assertThat(text)
          .contains(
              "Batch record B-1001", "Syrup 120 ml", "Digits swapped", "99.10", "QA reviewer 2")
          .contains("Times in Europe/Berlin", "2026-03-05 10:12:00")
          .contains("the seal is that of key f2d24062292bf3e1")
          .doesNotContain("SEAL BROKEN");
    }
  }

  @Test
  void everyPageNamesTheVersionAndItsHash() throws IOException {
    assertThat(pages(report(FrozenRecord.xml())))
        .isNotEmpty()
        .allSatisfy(page -> assertThat(page).contains("Version 3", HASH));
  }

  @Test
  void anAlteredRecordSaysSoOnEveryPage() throws IOException {
    Report report = report(FrozenRecord.xml().replace("99.10", "99.90"));

    assertThat(html(report)).contains("The seal is broken", "SEAL BROKEN");
    assertThat(pages(report))
        .isNotEmpty()
        .allSatisfy(page -> assertThat(page).contains("SEAL BROKEN"));
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    Report report = report(FrozenRecord.xml().replace("Syrup 120 ml", "&lt;i>R&amp;D&lt;/i>"));

    assertThat(html(report)).contains("&lt;i&gt;R&amp;D&lt;/i&gt;").doesNotContain("<i>");
    assertThat(pages(report).get(0)).contains("<i>R&D</i>");
  }

  @Test
  void theSameVersionGivesTheSameBytes() throws IOException {
    assertThat(pdf(report(FrozenRecord.xml()))).isEqualTo(pdf(report(FrozenRecord.xml())));
  }

  private static Report report(String xml) throws IOException {
    return new Report(
        FrozenRecord.review(xml),
        ZoneId.of("Europe/Berlin"),
        FrozenRecord.seal(xml),
        Letterhead.NONE,
        null);
  }

  private static String html(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.html(out);
    return out.toString(UTF_8);
  }

  private static byte[] pdf(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.pdf(out);
    return out.toByteArray();
  }

  private static List<String> pages(Report report) throws IOException {
    List<String> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf(report))) {
      PDFTextStripper reader = new PDFTextStripper();
      for (int page = 1; page <= document.getNumberOfPages(); page++) {
        reader.setStartPage(page);
        reader.setEndPage(page);
        pages.add(reader.getText(document).replaceAll("\\s+", " "));
      }
    }
    return pages;
  }
}
