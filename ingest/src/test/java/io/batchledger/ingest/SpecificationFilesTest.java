package io.batchledger.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.ingest.files.SourceFiles;
import io.batchledger.ingest.source.Mapping;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecificationFilesTest {
  static final String YAML =
      """
      specification: S
      version: 1
      products: [A, B]
      effective: 2026-03-02
      tests:
        Assay: {unit: "%", low: 99.10, critical: true}
      tags:
        TT: {high: 80, step: Heat, longerThan: 30s}
      steps:
        Heat: {longest: 2h}
      alarms:
        - {match: LSL-*, severity: minor}
      """;

  private static final String HEAD = "Specification,Version,Products,Test,Low,High\n";

  static List<ProductSpecification> in(Read read) {
    return read.clean().inputs().stream().map(SpecificationInputs::read).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        YAML,
        """
        specification;version;products;effective;test;tag;step;alarm;unit;low;high;critical;longer than;longest;severity
        S;1;A, B;2026-03-02;;TT;Heat;;;;80;no;30s;;
        ;;;;Assay;;;;%;99.10;;yes;;;
        S;1;;;;;Heat;;;;;;;2h;
        ;;;;;;;LSL-*;;;;no;;;minor
        """,
        """
        Syrup as released by QA,,,,,,,,,
        specification:,S,,,,,,,,
        version:,1,,,,,,,,
        products:,A,B,,,,,,,
        Effective from,2026-03-02,,,,,,,,
        Kind,Name,Unit,Min,Max,Critical,Step,LongerThan,Longest,Severity
        Test,Assay,%,99.10,,x,,,,
        Tag,TT,,,80,,Heat,30s,,
        Step,Heat,,,,,,,2h,
        Alarm,LSL-*,,,,,,,,minor
        """
      })
  void aTableGivesWhatItsYamlGives(String file) {
    assertThat(in(Read.of(file, ""))).containsExactly(SpecificationYaml.parse(YAML));
  }

  @Test
  void theSiteAndTheZoneOfARunFillWhatTheFileLeavesOut() {
    ProductSpecification read = in(Read.of(YAML, "site: basel, zone: Europe/Zurich")).get(0);

    assertThat(read.site()).isEqualTo("basel");
    assertThat(read.effective()).isEqualTo("2026-03-01T23:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S,1,A,pH,8,7                     | 2 | low 8 above high 7
          S,1,A,pH,6,5,                    | 2 | more cells than there are headings
          S,1,A,pH,"6,5",                  | 2 | "6,5", which is no number
          S,1,A,pH,6,7¶,,,PH,6,7           | 3 | stands twice, first on line 2
          S,1,A,pH,6,7¶S,1,B,Water,,1      | 3 | products is "B" here and "A" on line 2
          S,1,A,pH,6,7¶T,1,A,pH,6,8        | 3 | T version 1 claims the product A
          S,1,A,pH,6,7¶,,,,1,2             | 3 | names no test
          """)
  void aTablesMistakeIsRefusedByItsLine(String rows, int line, String cause) {
    assertThat(Read.refusal(HEAD + rows.replace('¶', '\n') + "\n", ""))
        .startsWith("file, line " + line + ": ")
        .contains(cause);
  }

  @Test
  void anUnknownColumnIsRefusedUnlessItIsSkipped() {
    String table = HEAD.replace("High", "Hihg") + "S,1,A,pH,6,7\n";

    assertThat(Read.refusal(table, "")).contains("line 1", "unknown key", "Hihg");
    assertThat(in(Read.of(table, "skip: [Hihg]"))).hasSize(1);
  }

  @Test
  void twoInOneYamlFileMayNotClaimOneProductAndDate() {
    assertThat(Read.refusal(YAML + "---\n" + YAML.replace(": S\n", ": T\n"), ""))
        .startsWith("file, line 17: T version 1 claims the product A")
        .contains("S version 1 on line 4");
    assertThat(Read.refusal(YAML.replace("specification:", "specifcation:"), ""))
        .contains("line 1", "unknown key \"specifcation\"");
  }

  @Test
  void aLabExportThatNamesItsSpecificationStaysResults() {
    assertThat(
            Read.of("Batch,Product,Specification,Version,Test,Result\nB1,A,S,1,pH,7\n", "")
                .results())
        .hasSize(1);
  }

  @Test
  void aFoldersSpecificationIsReadAndItsOtherYamlIsNot(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("syrup.yaml"), YAML);
    Files.writeString(folder.resolve("mapping.yaml"), "zone: UTC\ntags: {TT: R-1}\n");
    List<Input> inputs = new ArrayList<>();
    try (SourceFiles files =
        new SourceFiles(List.of(folder.toString()), null, InputStream.nullInputStream())) {
      assertThat(files.readAll(Mapping.NONE, inputs::add, new PrintWriter(new StringWriter())))
          .isZero();
    }

    assertThat(inputs).singleElement().matches(SpecificationInputs::isSpecification);
  }
}
