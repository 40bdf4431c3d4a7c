package io.batchledger.server.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Documents;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.export.FileNames;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.reports.Report;
import io.batchledger.review.entry.Fields;
import io.batchledger.server.http.Responses;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A zip that lets anyone check a record with no server: every version, the keys, the attachments
 * and the report.
 */
final class Evidence {
  private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{64}");
  private static final String README =
      """
      Evidence for one batch record

      versions/     Every version of the record, as it was sealed (BatchML V0600).
      public.pem    The public keys of the seals.
      report.pdf    The latest version for people. report.html is the same for a browser.
      attachments/  The files that reviewers attached, named by the SHA-256 that the record seals.
      SHA256SUMS    The digest of each file above, for `sha256sum -c`.

      To check the hashes, the seals and the chain between the versions:

          bpr verify versions/*.xml --key public.pem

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
  static void write(Archive archive, StoredVersion latest, Report report, OutputStream out)
      throws IOException {
    Version version = latest.version();
    Evidence evidence = new Evidence(out, version.getSealedAt());
    evidence.add("README.txt", file -> file.write(README.getBytes(UTF_8)));
    evidence.add("public.pem", file -> file.write(archive.keys().trusted().pem().getBytes(UTF_8)));
    evidence.add("report.pdf", report::pdf);
    evidence.add("report.html", report::html);
    for (int number = 1; number <= version.getVersion(); number++) {
      evidence.add(
          "versions/" + FileNames.of(version.getRecordId(), number, "xml"),
          archive.records().version(version.getRecordId(), number).orElseThrow()::writeTo);
    }
    for (String digest : attachments(latest)) {
      Optional<Documents.Document> document = archive.documents().find(digest);
      if (document.isPresent()) {
        evidence.add(
            "attachments/" + digest + "/" + FileNames.stem(document.get().name()),
            file -> archive.documents().writeTo(document.get(), file));
      }
    }
    byte[] sums = evidence.sums.toString().getBytes(UTF_8);
    evidence.add("SHA256SUMS", file -> file.write(sums));
    evidence.zip.finish();
  }

  private static Set<String> attachments(StoredVersion version) throws IOException {
    Set<String> digests = new TreeSet<>();
    version.forEach(
        Set.of(Container.COMMENTS),
        (container, comment) -> {
          if (Fields.entryId(comment).startsWith("review/")) {
            DIGEST
                .matcher(Fields.textOr("", comment, "ExternalReference"))
                .results()
                .forEach(match -> digests.add(match.group()));
          }
        });
    return digests;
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
