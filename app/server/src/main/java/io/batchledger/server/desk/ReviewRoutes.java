package io.batchledger.server.desk;

import io.batchledger.archive.Archive;
import io.batchledger.archive.PendingCatalogData;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.server.api.RecordRoutes;
import io.batchledger.server.api.VersionSummary;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Route;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Findings, and the acts of review, as JSON. */
final class ReviewRoutes {
  private static final String RECORD = "/api/v1/records/{id}";

  private final Records records;
  private final PendingCatalogData pendingCatalog;
  private final Reviews reviews;
  private final Actions actions;
  private final Path spool;

  ReviewRoutes(Archive archive, Reviews reviews, Actions actions, Path spool) {
    this.records = archive.records();
    this.pendingCatalog = archive.pendingCatalog();
    this.reviews = reviews;
    this.actions = actions;
    this.spool = spool;
  }

  void addTo(Routes routes) {
    for (String path : List.of(RECORD, RECORD + "/versions/{n}")) {
      routes
          .get(
              path + "/findings",
              Access.READ,
              "Lists the findings of a version, the gravest first, with their dispositions.")
          .answers(
              200,
              "What `bpr review --json` prints, the version's hash, and the catalog data that waits for the record.",
              Json.MEDIA_TYPE)
          .handle(this::findings);
    }
    act(routes, "comments", "Comments on the record or on one entry.", Act.Comment.class);
    act(
        routes,
        "dispositions",
        "Dispositions one or more findings, which outdates the signatures so far.",
        Act.Disposition.class);
    act(
        routes,
        "signatures",
        "Signs the version of that hash. Approved, Rejected and Cancelled need the role approver.",
        Act.Signing.class);
    act(
        routes,
        "corrections",
        "Corrects fields of an entry or of the header, with a reason.",
        Act.Correction.class);
    act(
        routes,
        "voids",
        "Voids an entry, a range of readings or an upload, with a reason.",
        Act.Voiding.class);
    act(routes, "closing", "Ends the batch by hand, with a reason.", Act.Closing.class);
    act(
        routes,
        "catalog",
        "Takes in catalog data that came after the decision, with a reason.",
        Act.CatalogIntake.class);
    post(routes, "attachments", "Attaches a file of up to 256 MiB, sealed by its SHA-256.")
        .query("name", "The file's name.")
        .query("text", "What it is.")
        .query("reference", "The EntryID that it is about; by default the record.")
        .query("hash", "The hash of the version seen; by default the latest.")
        .body("application/octet-stream")
        .handle(this::attach);
  }

  private void findings(Context request) {
    StoredVersion stored = RecordRoutes.find(records, request);
    Examined examined = reviews.of(stored);
    if (examined.sealFault() != null) {
      throw new Problem(409, Examined.NOT_AS_SEALED + examined.sealFault());
    }
    Map<String, Object> json = new LinkedHashMap<>(examined.review().findingsJson());
    json.put("hash", stored.version().getHash());
    json.put("pendingCatalog", pendingCatalog.of(stored.version().getRecordId()));
    request.json(json);
  }

  private void act(Routes routes, String name, String summary, Class<? extends Act> type) {
    post(routes, name, summary)
        .body(type)
        .handle(
            request ->
                created(
                    request,
                    actions.perform(
                        Caller.of(request),
                        RecordRoutes.find(records, request),
                        Json.body(request, type))));
  }

  private void attach(Context request) throws IOException {
    StoredVersion latest = RecordRoutes.find(records, request);
    Act.Comment comment =
        new Act.Comment(
            Requests.text(request, "hash"),
            Requests.text(request, "reference"),
            Requests.text(request, "text"));
    try (Attachment file =
        Attachment.receive(request.req().getInputStream(), Requests.text(request, "name"), spool)) {
      created(request, actions.attach(Caller.of(request), latest, comment, file));
    }
  }

  private static Route post(Routes routes, String name, String summary) {
    return routes
        .post(RECORD + "/" + name, Access.REVIEW, summary)
        .answers(201, "The version that it gave.", VersionSummary.class)
        .answers(409, "The record has moved on, or does not allow this now.", Problem.MEDIA_TYPE);
  }

  private static void created(Context request, Version version) {
    VersionSummary summary = VersionSummary.of(version);
    request.status(201).header("Location", summary.url()).json(summary);
  }
}
