package io.batchledger.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Proposal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappingTargetTest {
  private final StringWriter said = new StringWriter();
  @TempDir Path folder;

  @Test
  void aConfirmedReadingIsSavedAndARefusedOneIsNot() throws IOException {
    Path data = Files.writeString(folder.resolve("a.csv"), "Batch,Assay\nB1,99.1\n");
    Path file = folder.resolve("lab.yaml");
    List<Proposal> tables = Ingest.read(data, "a.csv", Mapping.NONE, input -> {}).tables();
    MappingTarget target = new MappingTarget(file, List.of(data.toString()), false);
    assertThat(target.save(Mapping.NONE, tables, true, new PrintWriter(said))).isEqualTo(2);
    assertThat(file).doesNotExist();
    assertThat(target.save(Mapping.NONE, tables, false, new PrintWriter(said))).isZero();
    assertThat(file).content().contains("pinned:", "Batch: batchId", "Assay: result");
  }

  @Test
  void aFileOfDataIsNeverOverwritten() throws IOException {
    Path data = Files.writeString(folder.resolve("a.csv"), "Batch,Assay\nB1,99.1\n");
    assertThatThrownBy(() -> new MappingTarget(data, List.of("b.csv"), false))
        .hasMessageContaining("would overwrite");
  }
}
