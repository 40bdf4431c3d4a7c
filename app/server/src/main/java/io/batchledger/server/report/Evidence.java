package io.batchledger.server.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Documents;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.export.FileNames;
import io.batchledger.avro.Version;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.reports.Report;
import io.batchledger.review.history.AttachedFile;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Responses;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A zip that lets anyone check a record with no server: every version, the keys, log proofs, the
 * attachments and the report.
 */
final class Evidence {

  private static final String README =
      """
      Evidence for one batch record

      versions/     Every version of the record, as it was sealed (BatchML V0600).
      log/          For each version, the proof that it is in the log over all records.
      public.pem    The public keys of the seals.
      report.pdf    The latest version for people. report.html is the same for a browser.
      attachments/  The files that reviewers attached, under the SHA-256 that the record seals.
      SHA256SUMS    The digest of each file above, for `sha256sum -c`.

      To check the seals, the chain, the log proofs and the attachments, give this zip or its folder:

          bpr verify EVIDENCE.zip --key public.pem

      A key proves who sealed a record only if you trust it. Compare public.pem with a copy that
      you got from the site by another way.
      """;

  private final ZipOutputStream zip;
  private final StringBuilder sums = new StringBuilder();
  private final Instant time;

  private Evidence(OutputStream out, Instant time) {
    this.zip = new ZipOutputStream(out);
    this.time = time;
  }

  /** Leaves the stream open. */
  static void write(
      Archive archive, LedgerLog log, StoredVersion latest, Report report, OutputStream out)
      throws IOException {
    Version version = latest.version();
    String id = version.getRecordId();
    // What can be refused is refused before the first byte, while the answer can still say why.
    proof(log, id, version.getVersion());
    Evidence evidence = new Evidence(out, version.getSealedAt());
    evidence.addText("README.txt", README);
    evidence.addText("public.pem", archive.keys().trusted().pem());
    evidence.add("report.pdf", report::pdf);
    evidence.add("report.html", report::html);
    for (int number = 1; number <= version.getVersion(); number++) {
      evidence.add(
          "versions/" + FileNames.portable(FileNames.of(id, number, "xml")),
          archive.records().version(id, number).orElseThrow().unchecked()::writeTo);
      evidence.addText(
          "log/" + FileNames.portable(FileNames.of(id, number, LogProof.EXTENSION)),
          proof(log, id, number).text());
    }
    evidence.addAttachments(archive.documents(), latest);
    evidence.addText("SHA256SUMS", evidence.sums.toString());
    evidence.zip.finish();
  }

  private static LogProof proof(LedgerLog log, String id, int number) throws IOException {
    return log.proof(id, number)
        .orElseThrow(
            () ->
                new Problem(
                    503,
                    "version "
                        + number
                        + " is not in the log, so it cannot be proven: try again, or run the audit"));
  }

  /** The name is the one that this record sealed: another may hold the same bytes under its own. */
  private void addAttachments(Documents documents, StoredVersion latest) throws IOException {
    Set<String> taken = new HashSet<>();
    for (AttachedFile attached : AttachedFile.in(latest.unchecked())) {
      String name = "attachments/" + attached.digest() + "/" + FileNames.portable(attached.name());
      Optional<Documents.Document> document = documents.find(attached.digest());
      if (document.isPresent() && taken.add(name.toLowerCase(Locale.ROOT))) {
        add(name, file -> documents.writeTo(document.get(), file));
      }
    }
  }

  private void addText(String name, String text) throws IOException {
    add(name, file -> file.write(text.getBytes(UTF_8)));
  }

  private void add(String name, Responses.Body body) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
    zip.putNextEntry(entry);
    MessageDigest digest = Sha256.digester();
    OutputStream file = new BufferedOutputStream(new DigestOutputStream(zip, digest), 65_536);
    body.writeTo(file);
    file.flush();
    zip.closeEntry();
    sums.append(HexFormat.of().formatHex(digest.digest())).append("  ").append(name).append('\n');
  }
}
