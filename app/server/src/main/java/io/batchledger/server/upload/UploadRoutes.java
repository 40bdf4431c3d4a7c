package io.batchledger.server.upload;

import io.batchledger.archive.Uploads;
import io.batchledger.node.Backend;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** The list of uploads and the void of one, as JSON and as pages. */
public final class UploadRoutes {
  record Reason(@Nullable String reason) {}

  private final Uploads uploads;
  private final UploadVoids voids;
  private final UploadPages pages;

  public UploadRoutes(Backend backend, Layout layout, Clock clock) {
    uploads = backend.archive().uploads();
    voids = new UploadVoids(backend, clock);
    pages = new UploadPages(backend.archive(), layout);
  }

  public void addTo(Routes routes) {
    routes
        .get("/api/v1/uploads", Access.READ, "Lists uploads, the newest first.")
        .query("record", "Only those that reached this record.")
        .answersPageOf(Uploads.Received.class)
        .handle(
            request ->
                request.json(
                    uploads.list(
                        Requests.text(request, "record"),
                        Requests.cursor(request),
                        Requests.limit(request))));
    routes
        .post(
            "/api/v1/uploads/{id}/void",
            Access.REVIEW,
            "Takes an upload out of every record, and out of the data that waits for a batch.")
        .body(Reason.class)
        .answers(200, "The records that got a new version.", UploadVoids.Outcome.class)
        .answers(404, "There is no such upload.", Problem.MEDIA_TYPE)
        .answers(409, "A record refused. Asking again is safe.", Problem.MEDIA_TYPE)
        .handle(
            request ->
                request.json(
                    voids.perform(
                        Caller.of(request).person(),
                        request.pathParam("id"),
                        Json.body(request, Reason.class).reason())));
    Layout.page(routes, "/uploads", Access.READ, "Lists uploads.").handle(pages::list);
    Layout.page(routes, "/uploads/{id}", Access.READ, "Shows an upload and its records.")
        .handle(pages::one);
    Layout.action(routes, "/uploads/{id}/void", Access.REVIEW, "Voids an upload.")
        .handle(
            request -> {
              voids.perform(
                  Caller.of(request).person(),
                  request.pathParam("id"),
                  Forms.given(request, "reason"));
              Link.to("/uploads", request.pathParam("id")).follow(request);
            });
  }
}
