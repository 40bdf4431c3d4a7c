package io.batchledger.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.cli.Run;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvidenceTest {
  private static final String ID = "Prüfung 7";
  private static final String CERTIFICATE = "assay 99.1";
  private static final String ATTACHED =
      "attachments/" + Sha256.hex(CERTIFICATE) + "/Prufzeugnis_1_.pdf";

  @TempDir static Path folder;
  private static Path zip;
  private static Path key;

  @BeforeAll
  static void download() throws IOException {
    Office office = Office.get();
    office.batch("evidence of another customer");
    attach(office, "evidence of another customer", "secret-customer.pdf");
    office.batch(ID);
    attach(office, ID, "Prüfzeugnis (1).pdf");
    office.publish(
        ID, true, "'kind':'comment','id':'c','time':'2026-03-02T08:30:00Z','text':'late'");
    zip = folder.resolve("evidence.zip");
    String token = office.publisher.headers().get("Authorization").substring("Bearer ".length());
    try (InputStream in =
        new ApiClient(office.publisher.site(), token, null)
            .download(ApiClient.recordPath(ID) + "/evidence", "*/*")) {
      Files.copy(in, zip);
    }
    key = office.node.folder().publicKeys();
  }

  @Test
  void theZipVerifiesAsItIs() {
    assertThat(Run.of("verify", zip, "--key", key).succeeded())
        .contains("3 versions verified", "chain hold", ".v3.tlog-proof: leaf", ATTACHED)
        .doesNotContain("secret-customer");
  }

  @Test
  void itsNamesSurviveUnzip() throws IOException {
    Path unpacked = folder.resolve("unpacked");
    assertThat(Judges.run(List.of(Needs.program("unzip"), "-q", zip, "-d", unpacked)).exitCode())
        .isZero();
    assertThat(unpacked.resolve(ATTACHED)).hasContent(CERTIFICATE);
    assertThat(Run.of("verify", unpacked, "--key", key).succeeded()).contains(ATTACHED);
    Files.writeString(unpacked.resolve(ATTACHED), "assay 100");
    assertThat(problems(unpacked)).contains("not the file that was attached");

    try (Stream<Path> versions = Files.list(unpacked.resolve("versions"))) {
      List<Path> files = versions.sorted().toList();
      assertThat(Run.of("verify", files.get(0), files.get(2), "--key", key).succeeded())
          .contains("the chain is not proven")
          .doesNotContain("chain hold");
    }
  }

  @Test
  void aSwappedOrMissingPartFailsThoughTheSumsWereMadeAnew() throws IOException {
    assertThat(problems(edited(files -> files.put(ATTACHED, new byte[] {1}))))
        .contains("not the file that was attached");
    assertThat(problems(edited(files -> files.remove(ATTACHED))))
        .contains("Prüfzeugnis (1).pdf", "is missing");
    assertThat(problems(edited(files -> files.put("attachments/x/more.pdf", new byte[] {1}))))
        .contains("seals no such attachment");
    assertThat(problems(without(".v1."))).contains("only 2 intact of the versions 1 to 3");
    assertThat(problems(without(".v2."))).contains("only 2 intact of the versions 1 to 3");
    assertThat(problems(without(".v3.xml"))).contains("the version that it proves is missing");
    assertThat(problems(without(".v2.tlog-proof"))).contains("the log proof is missing");
    assertThat(
            problems(
                edited(
                    files -> {
                      List<String> proofs =
                          files.keySet().stream().filter(name -> name.startsWith("log/")).toList();
                      files.put(proofs.get(0), files.get(proofs.get(1)));
                    })))
        .contains("does not lead from this version");
    byte[] whole = Files.readAllBytes(zip);
    assertThat(
            problems(
                Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2))))
        .contains("damaged");
  }

  private static void attach(Office office, String id, String name) {
    Visitor.body(
        201,
        office
            .as(Role.REVIEWER)
            .send(
                "POST",
                ApiClient.query(ApiClient.recordPath(id) + "/attachments", "name", name),
                CERTIFICATE));
  }

  private static String problems(Path evidence) {
    Run run = Run.of("verify", evidence, "--key", key);
    run.failed(1);
    assertThat(run.out()).doesNotContain("chain hold");
    return run.out();
  }

  private static Path without(String part) throws IOException {
    return edited(files -> files.keySet().removeIf(name -> name.contains(part)));
  }

  private static Path edited(Consumer<Map<String, byte[]>> edit) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName(), in.readAllBytes());
      }
    }
    files.remove("SHA256SUMS");
    edit.accept(files);
    StringBuilder sums = new StringBuilder();
    files.forEach((name, bytes) -> sums.append(Sha256.hex(bytes) + "  " + name + "\n"));
    files.put("SHA256SUMS", sums.toString().getBytes(UTF_8));
    Path copy = Files.createTempFile(folder, "edited", ".zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return copy;
  }
}
