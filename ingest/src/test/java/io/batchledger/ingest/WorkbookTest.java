package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.catalog.specification.SpecificationYaml;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="000"/></numFmts>
      <cellStyleXfs><xf numFmtId="0"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="2"/><xf numFmtId="165"/><xf numFmtId="10"/></cellXfs></styleSheet>""";
  private static final String NOTES = row("Notes") + row("Exported by", "AB");
  private static final String LAB =
      row("Batch", "Sampled", "Assay", "Water", "Yield")
          + row("3:7", "1:46083.5", "2:99.1", "2:1.2339999999999999", "4:0.985");

  /** A cell is text, or a style and a number, as in "2:99.1". */
  private static String row(String... cells) {
    return Stream.of(cells)
        .map(
            cell ->
                cell.matches("\\d:.*")
                    ? "<c s=\"" + cell.charAt(0) + "\"><v>" + cell.substring(2) + "</v></c>"
                    : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  private static byte[] book(String properties, String after, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links =
        new StringBuilder("<Relationship Id=\"s\" Type=\"x/styles\" Target=\"styles.xml\"/>");
    for (int i = 0; i < sheets.length; i++) {
      list.append("<sheet name=\"S%d\" r:id=\"r%d\"/>".formatted(i, i));
      links.append(
          "<Relationship Id=\"r%d\" Type=\"x/worksheet\" Target=\"/xl/%d.xml\"/>".formatted(i, i));
      parts.put(
          "xl/" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i] + "</sheetData>" + after + "</worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"r\">" + properties + "<sheets>" + list + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void cellsKeepTheZerosThatTheyShowAndTheDigitsThatTheyHide() throws IOException {
    Read read = Read.of(book("", "", NOTES, LAB), "zone: UTC").clean();
    assertThat(read.results()).containsExactly("Assay 99.10", "Water 1.234", "Yield 98.50 %");
    assertThat(read.all(Input::getBatchId)).containsOnly("007");
    assertThat(read.all(Input::getResult).get(0).getSampledAt()).isEqualTo("2026-03-02T12:00:00Z");
    assertThat(read.summary().describe()).contains("sheet S0 skipped");
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    assertThat(
            Read.of(book("<workbookPr date1904=\"1\"/>", "", LAB), "zone: UTC")
                .all(Input::getResult)
                .get(0)
                .getSampledAt())
        .isEqualTo("2030-03-03T12:00:00Z");
  }

  @Test
  void aBatchCellMergedOverRowsCountsInEach() throws IOException {
    byte[] book =
        book(
            "",
            "<mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>",
            row("Batch", "Test", "Result") + row("B", "pH", "0:7") + row("", "Assay", "0:99"));
    assertThat(Read.of(book, "").clean().all(Input::getBatchId)).containsExactly("B", "B");
  }

  @Test
  void sheetsMayNameBatchesAndOneRefusedSheetStopsAll() throws IOException {
    String readings = row("Time (s)", "A") + row("0:0", "0:1.5");
    assertThat(Read.of(book("", "", readings, readings), "batch: '{sheet}'").all(Input::getBatchId))
        .containsExactly("S0", "S1");
    assertThat(Read.refusal(book("", "", LAB, readings), "zone: UTC"))
        .contains("sheet S1", "--sheet");
    assertThat(Read.of(book("", "", LAB, readings), "zone: UTC, sheet: S0").results()).hasSize(3);
  }

  @Test
  void formulasThatAScriptSavedWithNoResultAreNamedAsTheCause() throws IOException {
    String line = row("B", "0:1").replace("</row>", "<c r=\"C2\"><f>B2*2</f><v/></c></row>");
    assertThat(Read.refusal(book("", "", row("Batch", "Time (s)", "Total") + line + line), ""))
        .contains("C2", "never calculated");
  }

  @Test
  void aDamagedOrOversizedWorkbookIsRefused() throws IOException {
    assertThat(Read.refusal(Arrays.copyOf(book("", "", LAB), 300), "")).contains("damaged");
    assertThat(Read.refusal(book("", "", LAB + "<row>"), "zone: UTC")).contains("damaged");
    assertThat(Read.refusal(book("", "", " ".repeat(40 << 20)), "")).contains("passes the limit");
  }

  @Test
  void aSpecificationsSheetKeepsTheDigitsThatItShows() throws IOException {
    String head =
        row("Specification", "S")
            + row("Version", "0:1")
            + row("Product", "3:7")
            + row("Effective", "1:46083")
            + row("Test", "Low", "High");

    assertThat(
            SpecificationFilesTest.in(
                Read.of(book("", "", NOTES, head + row("Assay", "2:99.1", "0:101")), "")))
        .containsExactly(
            SpecificationYaml.parse(
                "{specification: S, version: 1, products: [007], effective: 2026-03-02, tests: {Assay: {low: 99.10, high: 101}}}"));
    assertThat(Read.refusal(book("", "", LAB, head + row("Assay", "0:2", "0:1")), "zone: UTC"))
        .contains("line 6", "sheet S1", "low 2 above high 1");
  }
}
