package io.batchledger.server.specification;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.node.Backend;
import io.batchledger.server.api.SpecificationSummary;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Layout;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Responses;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Product specifications as JSON and YAML. They are sent like any other file. */
public final class SpecificationRoutes {
  static final String PATH = "/api/v1/specifications";

  private static final String VERSION = PATH + "/{id}/versions/{v}";
  private static final String YAML = "application/yaml";

  /** A signature. With a {@code digest} from the list, it holds only for that content. */
  record SpecificationSigning(
      @Nullable String password, @Nullable String reason, @Nullable String digest) {
    /** Leaves out the password. */
    @Override
    public String toString() {
      return reason + " " + digest;
    }
  }

  private final Archive archive;
  private final SpecificationDesk desk;
  private final SpecificationPages pages;

  public SpecificationRoutes(Backend backend, Desk people, Layout layout, Clock clock) {
    archive = backend.archive();
    desk = new SpecificationDesk(backend, people.directory(), clock);
    pages =
        new SpecificationPages(
            desk, new ProductBatches(archive.records()), people.reviews(), layout);
  }

  /** Adds the pages too. */
  public void addTo(Routes routes) {
    routes
        .get(
            PATH,
            Access.READ,
            "Lists each version of each product specification, with its state, sender and approver.")
        .answersPageOf(SpecificationSummary.class)
        .handle(
            request ->
                request.json(
                    archive
                        .specifications()
                        .list(Requests.cursor(request), Requests.limit(request))
                        .map(SpecificationSummary::of)));
    routes
        .get(VERSION, Access.READ, "Gives a version of a specification.")
        .answers(200, "The YAML whose SHA-256 is its digest.", YAML)
        .handle(this::download);
    routes
        .post(
            VERSION + "/approval",
            Access.APPROVE,
            "Signs a draft into force. The signer must not be its sender.")
        .body(SpecificationSigning.class)
        .answers(201, "The version, now in force.", SpecificationSummary.class)
        .answers(
            409,
            "It is in force already, has changed, or was sent by the signer.",
            Problem.MEDIA_TYPE)
        .handle(this::approve);
    routes
        .on(HandlerType.DELETE, VERSION, Access.PUBLISH, "Discards a draft.")
        .answers(204, "It is gone.")
        .answers(409, "It is in force.", Problem.MEDIA_TYPE)
        .handle(
            request -> {
              desk.discard(Caller.of(request), desk.named(request), null);
              request.status(204);
            });
    pages.addTo(routes);
  }

  private void download(Context request) {
    SpecificationRevision revision = desk.named(request).revision();
    Responses.download(request, revision.getId() + ".v" + revision.getVersion() + ".yaml");
    request.contentType(YAML).result(revision.getContent().getBytes(UTF_8));
  }

  private void approve(Context request) throws IOException {
    SpecificationSigning signing = Json.body(request, SpecificationSigning.class);
    request
        .status(201)
        .json(
            desk.approve(
                    Caller.of(request),
                    desk.named(request),
                    signing.digest(),
                    signing.password(),
                    signing.reason())
                .summary());
  }
}
