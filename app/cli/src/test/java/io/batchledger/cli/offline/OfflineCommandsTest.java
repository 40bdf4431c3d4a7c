package io.batchledger.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflineCommandsTest {
  @TempDir Path folder;

  private static Path sample(String name) {
    return Needs.shared("samples/first-batch").resolve(name);
  }

  private static Path version(int number) {
    return sample("B-1001.v" + number + ".xml");
  }

  @Test
  void verifyAcceptsAChainAndSaysWhenTheSealWasNotChecked() {
    assertThat(Run.of("verify", sample(""), "--key", sample("public.pem")).succeeded())
        .contains("B-1001 version 3", "3 versions verified")
        .doesNotContain("not checked");
    assertThat(Run.of("verify", version(1), version(3)).succeeded())
        .contains("seal was not checked", "between 1 and 3");
  }

  @Test
  void anAlteredRecordFailsAndDiffShowsWhere() throws IOException {
    Path altered =
        Files.writeString(
            folder.resolve("altered.xml"),
            Files.readString(version(1)).replace(">Running<", ">Idle<"));
    Run verified = Run.of("verify", altered, version(2));
    verified.failed(1);
    assertThat(verified.out()).contains("FAILED  " + altered, "OK      " + version(2));
    assertThat(Run.of("diff", version(1), altered).succeeded())
        .contains("'Running' -> 'Idle'", "0 added");
  }

  @Test
  void aMissingFileOrABadKeyIsAWrongCall() {
    for (String command : List.of("verify", "convert", "validate")) {
      assertThat(Run.of(command, folder.resolve("none.xml")).failed(2)).contains("none.xml");
    }
    assertThat(Run.of("verify", version(1), "--key", version(2)).failed(2)).contains("PUBLIC KEY");
  }

  @Test
  void aProofHoldsUntilItsEntryIsAltered() throws IOException {
    String id = Xml.parse(Files.readAllBytes(version(2))).textAt("Samples", "Sample", "EntryID");
    String json = Run.of("proof", "create", version(2), id).succeeded();
    Path proof = Files.writeString(folder.resolve("proof.json"), json);
    assertThat(Run.of("proof", "verify", proof, "--key", sample("public.pem")).succeeded())
        .contains("B-1001 version 2", id);
    Files.writeString(proof, json.replace(id, "sample/other"));
    assertThat(Run.of("proof", "verify", proof).failed(1)).contains("not in the sealed version");
  }

  @Test
  void aSealedRecordIsValidAndStillVerifiesOnceConverted() {
    Path converted = folder.resolve("converted.xml");
    assertThat(Run.of("validate", version(3)).succeeded()).contains("V0600, valid");
    assertThat(Run.of("convert", version(3), "--out", converted).err()).isEmpty();
    Run.of("verify", converted, "--key", sample("public.pem")).succeeded();
  }

  @Test
  void aRefusedDocumentLeavesNoOutput() throws IOException {
    Path cut =
        Files.writeString(
            folder.resolve("cut.xml"), Files.readString(version(1)).substring(0, 3000));
    assertThat(Run.of("convert", cut, "--out", folder.resolve("out.xml")).failed(1))
        .containsPattern("cut.xml:\\d+: not well-formed");
    assertThat(folder.resolve("out.xml")).doesNotExist();
  }

  @Test
  void validateFailsForErrorsAndForWarningsOnlyWhenStrict() {
    Path old = Needs.shared("samples/b2mml/v0400-show-equipment.xml");
    assertThat(Run.of("validate", old).succeeded()).contains("warning: Location is out of order");
    Run.of("validate", old, "--strict").failed(1);
    Run vendor = Run.of("validate", old.resolveSibling("v0401-vendor-batch-record.xml"));
    vendor.failed(1);
    assertThat(vendor.out()).contains("error: another entry has the EntryID '15632578|Signature'");
  }
}
