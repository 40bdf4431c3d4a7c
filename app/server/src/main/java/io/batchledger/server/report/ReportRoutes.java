package io.batchledger.server.report;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.export.FileNames;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.reports.Certificate;
import io.batchledger.reports.LaterVersion;
import io.batchledger.reports.Letterhead;
import io.batchledger.reports.Printable;
import io.batchledger.reports.Report;
import io.batchledger.reports.SealState;
import io.batchledger.review.Reviewer;
import io.batchledger.server.api.RecordFormat;
import io.batchledger.server.api.RecordRoutes;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reports, certificates and the evidence zip of stored records. */
public final class ReportRoutes {
  private final Archive archive;
  private final LedgerLog log;
  private final ZoneId zone;
  private final Letterhead letterhead;

  public ReportRoutes(Archive archive, LedgerLog log, ZoneId zone, Letterhead letterhead) {
    this.archive = archive;
    this.log = log;
    this.zone = zone;
    this.letterhead = letterhead;
  }

  /** For the routes that serve a version by Accept. */
  public RecordFormat pdf() {
    return new RecordFormat("application/pdf", "pdf", (version, out) -> report(version).pdf(out));
  }

  public void addTo(Routes routes) {
    routes
        .get("/api/v1/records/{id}/report", Access.READ, "Gives a version's report as a download.")
        .query("format", "`pdf` (the default) or `html`.")
        .query("version", "By default the latest.")
        .answers(200, "The report.", "application/pdf", "text/html")
        .handle(request -> download(request, "", report -> report));
    routes
        .get(
            "/api/v1/records/{id}/certificate",
            Access.READ,
            "Gives the certificate of analysis of an approved version.")
        .query("format", "`pdf` (the default) or `html`.")
        .query("version", "By default the latest.")
        .answers(200, "The certificate.", "application/pdf", "text/html")
        .answers(
            409, "That version is not approved, or its seal does not verify.", Problem.MEDIA_TYPE)
        .handle(request -> download(request, "certificate.", ReportRoutes::certificate));
    routes
        .get(
            "/api/v1/records/{id}/evidence",
            Access.READ,
            "Gives all versions of a record with their log proofs, the keys, the attachments and the report.")
        .answers(200, "The zip.", "application/zip")
        .handle(
            request -> {
              StoredVersion latest = RecordRoutes.find(archive.records(), request);
              Report report = report(latest);
              send(
                  request,
                  latest,
                  "zip",
                  "application/zip",
                  out -> Evidence.write(archive, log, latest, report, out));
            });
  }

  private static Certificate certificate(Report report) {
    Certificate.obstacle(report)
        .ifPresent(
            why -> {
              throw new Problem(409, why);
            });
    return new Certificate(report);
  }

  /** The file's name has {@code kind} before its extension. */
  private void download(Context request, String kind, Function<Report, Printable> form)
      throws IOException {
    String format = requireNonNullElse(Requests.text(request, "format"), "pdf");
    if (!format.matches("pdf|html")) {
      throw new Problem(400, "format must be pdf or html");
    }
    StoredVersion latest = RecordRoutes.find(archive.records(), request);
    String number = Requests.text(request, "version");
    StoredVersion version =
        number == null
            ? latest
            : archive
                .records()
                .version(
                    latest.version().getRecordId(),
                    Requests.number("version", number, Integer.MAX_VALUE))
                .orElseThrow(
                    () ->
                        new Problem(
                            404,
                            "the record has no version "
                                + number
                                + "; its latest is "
                                + latest.version().getVersion()));
    Printable document = form.apply(report(version));
    send(
        request,
        version,
        kind + format,
        format.equals("pdf") ? "application/pdf" : "text/html; charset=utf-8",
        format.equals("pdf") ? document::pdf : document::html);
  }

  private static void send(
      Context request,
      StoredVersion stored,
      String extension,
      String mediaType,
      Responses.Body body)
      throws IOException {
    Responses.download(
        request,
        FileNames.of(stored.version().getRecordId(), stored.version().getVersion(), extension));
    Responses.stream(request, mediaType, body);
  }

  /**
   * A report vouches for the seal, so the stored bytes are verified, and are the ones that it
   * shows.
   */
  private Report report(StoredVersion version) throws IOException {
    Path copy = Files.createTempFile("bpr-report-", ".xml");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy), 65_536)) {
        version.unchecked().writeTo(out);
      }
      return new Report(
          Reviewer.review(new RecordFile(copy)),
          zone,
          SealState.of(ByteSource.of(copy), archive.keys().trusted()),
          letterhead,
          later(version.version()));
    } finally {
      Files.delete(copy);
    }
  }

  private @Nullable LaterVersion later(Version version) {
    return archive
        .records()
        .latest(version.getRecordId())
        .map(StoredVersion::version)
        .filter(latest -> latest.getVersion() > version.getVersion())
        .map(latest -> new LaterVersion(latest.getVersion(), latest.getStatus()))
        .orElse(null);
  }
}
