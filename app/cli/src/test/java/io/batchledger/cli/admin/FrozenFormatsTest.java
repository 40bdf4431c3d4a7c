package io.batchledger.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import io.batchledger.client.RecordVerifier;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.RecordFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What release 0.1.0 stored, which every later release must go on from. The samples hold one batch
 * with its first version, one token, and a key made for this test. Never write them again.
 */
class FrozenFormatsTest {
  private static final String VERSION_1 = "B-1001.v1.xml";

  @TempDir Path folder;

  static Path frozen(String name) {
    return Path.of(System.getProperty("project.dir"), "app/cli/src/test/resources/frozen", name);
  }

  @Test
  void aDataFolderWithItsBrokerArchiveAndAccounts() throws IOException {
    Path data = folder.resolve("data");
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(frozen("data-1.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(data.resolve(entry.getName()).getParent());
        Files.copy(zip, data.resolve(entry.getName()));
      }
    }
    assertGoesOn(NodeSettings.embedded(data));
  }

  @Test
  void aBackup() throws IOException {
    OwnLedger own = OwnLedger.in(folder.resolve("data"));
    Run.of(own.with("restore", frozen("backup-1.zip"))).succeeded();
    assertGoesOn(own.settings());
  }

  private void assertGoesOn(NodeSettings settings) throws IOException {
    assertThat(Run.of("token", "list", "--data", settings.data()).succeeded())
        .contains("historian");
    try (Node node = Node.start(settings)) {
      Lines.seal(node, Files.readString(frozen("batch.jsonl")));
      assertThat(node.archive().records().latest("B-1001").orElseThrow().version().getVersion())
          .as("known inputs are duplicates")
          .isOne();
      Lines.seal(node, Lines.comment("B-1001", "late", "years later"));
      List<Path> files = RecordFiles.write(node, folder.resolve("out"));

      assertThat(files.get(0)).hasSameBinaryContentAs(frozen(VERSION_1));
      assertThat(new RecordVerifier(node.folder().publicKeys()).verify(files.toArray(Path[]::new)))
          .hasSize(2);
    }
  }
}
