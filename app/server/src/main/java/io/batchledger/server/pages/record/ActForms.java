package io.batchledger.server.pages.record;

import static j2html.TagCreator.div;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.StoredVersion;
import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.server.api.RecordRoutes;
import io.batchledger.server.desk.Act;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.TypedTime;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the forms of a record's pages, and leads to the version that each gave. */
final class ActForms {
  private static final Map<String, String> DONE =
      Map.of(
          "comments",
          "The comment",
          "attachments",
          "The file",
          "dispositions",
          "The disposition",
          "signatures",
          "Your signature",
          "corrections",
          "The correction",
          "voids",
          "The voiding",
          "closing",
          "The closing",
          "catalog",
          "The catalog data");

  private interface Reading {
    Act of(Context request, FormSubject subject) throws IOException;
  }

  private final Desk desk;

  private final ZoneId zone;

  ActForms(Desk desk, ZoneId zone) {
    this.zone = zone;
    this.desk = desk;
  }

  /** Confirms the act that led to this page. */
  static @Nullable DomContent outcome(RecordView view) {
    String what = DONE.get(requireNonNullElse(view.request().queryParam("done"), ""));
    return what == null
        ? null
        : div(what + " is sealed in the record.").withClass("toast").attr("role", "status");
  }

  void addTo(Routes routes) {
    add(
        routes,
        "comments",
        (request, subject) ->
            new Act.Comment(
                subject.anyVersion(),
                Forms.given(request, "reference"),
                Forms.given(request, "text")));
    add(
        routes,
        "dispositions",
        (request, subject) -> {
          List<String> findings = findings(request, subject);
          return new Act.Disposition(
              subject.findings(findings),
              findings,
              Forms.given(request, "text"),
              Forms.given(request, "outcome"),
              Forms.given(request, "outcomeReference"));
        });
    add(
        routes,
        "catalog",
        (request, subject) ->
            new Act.CatalogIntake(subject.wholeRecord(), Forms.given(request, "reason")));
    add(
        routes,
        "signatures",
        (request, subject) ->
            new Act.Signing(
                subject.wholeRecord(),
                Forms.given(request, "meaning"),
                Forms.given(request, "password"),
                Forms.given(request, "comment")));
    add(
        routes,
        "corrections",
        (request, subject) ->
            new Act.Correction(
                subject.entry(Forms.givenOrEmpty(request, "entryId")),
                Forms.given(request, "entryId"),
                CorrectionForm.read(request, zone),
                Forms.given(request, "reason")));
    add(
        routes,
        "voids",
        (request, subject) ->
            new Act.Voiding(
                voided(request, subject),
                Forms.given(request, "entryId"),
                Forms.given(request, "upload"),
                Forms.given(request, "tag"),
                Forms.given(request, "equipmentId"),
                position(request, "From", "from", TypedTime::first),
                position(request, "To", "to", TypedTime::last),
                Forms.given(request, "reason")));
    add(
        routes,
        "closing",
        (request, subject) -> new Act.Closing(subject.status(), Forms.given(request, "reason")));
    Layout.action(routes, "/records/{id}/seal", Access.PUBLISH, "Cuts a version now.")
        .handle(
            request -> {
              desk.actions().seal(request.pathParam("id"));
              Link.record(request.pathParam("id")).follow(request);
            });
    Layout.action(routes, "/records/{id}/verify", Access.READ, "Verifies a stored version again.")
        .handle(
            request -> {
              desk.reviews().anew(RecordView.asked(request, desk.archive().records()));
              Link.to("/records", request.pathParam("id"), "versions")
                  .with("version", Requests.text(request, "version"))
                  .follow(request);
            });
  }

  private void add(Routes routes, String name, Reading reading) {
    Layout.action(
            routes, "/records/{id}/" + name, Access.REVIEW, "Takes a page's form for " + name + ".")
        .handle(
            request -> {
              StoredVersion latest = RecordRoutes.find(desk.archive().records(), request);
              Act act =
                  reading.of(
                      request, FormSubject.of(desk, Forms.givenOrEmpty(request, "hash"), latest));
              String id = desk.actions().perform(Caller.of(request), latest, act).getRecordId();
              String entry = Forms.given(request, "reference");
              (entry == null || entry.equals("record")
                      ? Link.record(id)
                      : Link.to("/records", id, "entry").with("id", entry))
                  .with("show", Forms.given(request, "show"))
                  .with("cursor", Forms.given(request, "cursor"))
                  .with("done", name)
                  .follow(request);
            });
  }

  private static String voided(Context request, FormSubject subject) throws IOException {
    String entryId = Forms.given(request, "entryId");
    if (entryId != null) {
      return subject.entry(entryId);
    }
    return Forms.given(request, "tag") != null ? subject.readings() : subject.wholeRecord();
  }

  /** "All" means those that the reviewer saw, and none that has come since. */
  private static List<String> findings(Context request, FormSubject subject) {
    if (request.formParam("every") == null) {
      return request.formParams("finding");
    }
    Review review = subject.seenReview();
    return FindingsTab.chosen(review, Forms.given(request, "show")).stream()
        .filter(finding -> review.isOpen(finding))
        .map(Finding::id)
        .toList();
  }

  /** A place in a series: a number on its axis as it is, or a time as the pages write it. */
  private @Nullable String position(
      Context request, String caption, String name, Function<TypedTime, Instant> end) {
    String text = Forms.given(request, name);
    return text == null || text.matches("-?[\\d.]+|.*T.*Z")
        ? text
        : end.apply(TypedTime.of(caption, text, zone)).toString();
  }
}
