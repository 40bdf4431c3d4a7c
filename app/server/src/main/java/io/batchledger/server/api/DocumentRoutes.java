package io.batchledger.server.api;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Documents;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.IOException;

/** The original documents and attachments, byte for byte. */
public final class DocumentRoutes {
  private final Archive archive;

  public DocumentRoutes(Archive archive) {
    this.archive = archive;
  }

  public void addTo(Routes routes) {
    routes
        .get("/api/v1/documents", Access.READ, "Lists original documents and attachments.")
        .answersPageOf(Documents.Document.class)
        .handle(
            request ->
                request.json(
                    archive.documents().list(Requests.cursor(request), Requests.limit(request))));
    routes
        .get(
            "/api/v1/documents/{digest}",
            Access.READ,
            "Gives an original document or attachment by its SHA-256.")
        .query("name", "The name to save it under. By default the one that it first came with.")
        .answers(200, "The bytes as they came.", "application/octet-stream")
        .handle(this::document);
  }

  private void document(Context request) throws IOException {
    String digest = request.pathParam("digest").replaceFirst("^sha256:", "");
    Documents.Document document =
        archive
            .documents()
            .find(digest)
            .orElseThrow(() -> new Problem(404, "there is no document with the SHA-256 " + digest));
    String name = requireNonNullElse(Requests.text(request, "name"), document.name());
    Responses.download(
        request, name.substring(Math.max(0, name.length() - 200)).replaceFirst(".*[/\\\\]", ""));
    if (!Responses.isCached(request, digest)) {
      // Never the sender's own media type: a document must not run as a page of this site.
      Responses.stream(
          request, "application/octet-stream", out -> archive.documents().writeTo(document, out));
    }
  }
}
