package io.batchledger.server.api;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.ControlTags;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Input;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.batchledger.wire.Nanos;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a publisher of files must know of the ledger before it sends. */
public final class PublisherRoutes implements ControlHistory {
  /** The ID changes when the ledger is restored from a backup. */
  record LedgerName(String id) {}

  private final Backend backend;

  public PublisherRoutes(Backend backend) {
    this.backend = backend;
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/api/v1/ledger",
            Access.PUBLISH,
            "Tells this ledger from any other, for a publisher that remembers what it sent.")
        .answers(200, "An ID that a restore from a backup changes too.", LedgerName.class)
        .handle(
            request ->
                request.json(
                    new LedgerName(backend.archive().projection().ledgerId().orElseThrow())));
    routes
        .get(
            "/api/v1/control-tags",
            Access.PUBLISH,
            "Gives what earlier files showed of a unit's batch, state and phase tags.")
        .query("equipment", "The unit.")
        .query("site", "Its site.")
        .query("from", "The first time of interest. Values of the batches before it come too.")
        .query("to", "The last time of interest. Values of the batches after it come too.")
        .answers(200, "One input of the kind `controlTags`.", Json.MEDIA_TYPE)
        .handle(this::controlTags);
  }

  @Override
  public List<ControlValue> around(
      @Nullable String site, String equipment, Instant from, Instant to) {
    backend.catchUp(Sealing.NONE);
    return backend.archive().controlValues().around(site, equipment, from, to);
  }

  private void controlTags(Context request) {
    String equipment = Requests.text(request, "equipment");
    if (equipment == null) {
      throw new Problem(400, "equipment is needed");
    }
    Input answer = new Input();
    answer.setSite(Requests.text(request, "site"));
    answer.setControlTags(
        new ControlTags(
            equipment,
            around(
                answer.getSite(),
                equipment,
                requireNonNullElse(Requests.time(request, "from"), Nanos.FIRST),
                requireNonNullElse(Requests.time(request, "to"), Nanos.LAST))));
    request.contentType(Json.MEDIA_TYPE).result(JsonInputs.write(answer, false));
  }
}
