package io.batchledger.server.pages.record;

import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.review.Review;
import io.batchledger.review.entry.Listing;
import io.batchledger.server.api.RecordRoutes;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.desk.Examined;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import j2html.tags.specialized.FormTag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One version of a record, as one request sees it. */
record RecordView(
    Context request, Layout layout, StoredVersion stored, int latest, Examined examined) {
  static RecordView of(Context request, Desk desk, Layout layout) {
    Records records = desk.archive().records();
    StoredVersion stored = asked(request, records);
    StoredVersion newest =
        request.queryParam("version") == null ? stored : RecordRoutes.find(records, request);
    Examined examined = desk.reviews().forShowing(stored);
    // A page that says that the seal is broken may show what is stored.
    return new RecordView(
        request,
        layout,
        examined.sealFault() == null ? stored : stored.unchecked(),
        newest.version().getVersion(),
        examined);
  }

  /** The version that the request names, or else the latest. */
  static StoredVersion asked(Context request, Records records) {
    String number = Requests.text(request, "version");
    return number == null
        ? RecordRoutes.find(records, request)
        : records
            .version(request.pathParam("id"), Requests.number("version", number, Integer.MAX_VALUE))
            .orElseThrow(() -> new Problem(404, "the record has no version " + number));
  }

  Version version() {
    return stored.version();
  }

  String id() {
    return version().getRecordId();
  }

  Review review() {
    return examined.review();
  }

  boolean isLatest() {
    return version().getVersion() == latest;
  }

  /** Whether to offer the forms of review. */
  boolean isEditable() {
    return isLatest() && Caller.of(request).may(Access.REVIEW);
  }

  /** Another page of the same version; the empty name is its first. */
  Link page(String name) {
    return (name.isEmpty() ? Link.record(id()) : Link.to("/records", id(), name))
        .with("version", isLatest() ? null : version().getVersion());
  }

  Link entry(String entryId) {
    return page("entry").with("id", entryId);
  }

  @Nullable DomContent when(@Nullable Instant time) {
    return layout.when(time);
  }

  /** A form for an act of review, bound to the hash on the screen. */
  FormTag act(String name, @Nullable Object... body) {
    return Forms.post(
            request,
            Link.to("/records", id(), name),
            Forms.hidden("hash", version().getHash()),
            isOnFindings()
                ? Ui.all(
                    Forms.hidden("show", Requests.text(request, "show")),
                    Forms.hidden("cursor", Requests.cursor(request)))
                : null,
            Ui.all(body))
        .withData("inline", "")
        .withData("draft", "");
  }

  /** An act leads back to the findings, and keeps their filter and page. */
  private boolean isOnFindings() {
    return request.path().matches("/records/[^/]+/?");
  }

  /** Says so where a review holds only the first part of a list. */
  static @Nullable DomContent omitted(Listing<?> listing) {
    return listing.omitted() == 0
        ? null
        : Ui.notice(
            "info",
            Ui.number(listing.omitted())
                + " more are not listed here. All were checked, and the downloads hold them.");
  }
}
