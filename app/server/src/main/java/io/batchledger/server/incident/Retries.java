package io.batchledger.server.incident;

import io.batchledger.archive.ParkedRoutes;
import io.batchledger.avro.Command;
import io.batchledger.avro.Parking;
import io.batchledger.avro.Retry;
import io.batchledger.input.Route;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.http.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Lets what is parked go on. */
final class Retries {
  private static final int MOST_AT_ONCE = 1000;
  private static final String REJECTING = ", rejecting what fails";

  private final Backend backend;
  private final AccessLog log;

  /** How many were retried, and those of them that are parked again. */
  record Result(int retried, List<ParkedItem> parked) {}

  Retries(Backend backend, AccessLog log) {
    this.backend = backend;
    this.log = log;
  }

  /** Retries one route, or with null all that are parked. */
  Result retry(@Nullable String route, boolean reject, Caller caller) {
    Actor actor = caller.actor();
    if (reject && !caller.runsTheServer()) {
      log.failed(
          actor,
          "retry",
          (route == null ? "all that is parked" : Route.describe(route))
              + REJECTING
              + ": not an admin");
      throw new Problem(
          403,
          "rejecting takes inputs out of a record, so it needs an admin's account: give `bpr retry` the option --user");
    }
    ParkedRoutes parked = backend.archive().parked();
    List<String> routes =
        route == null
            ? parked.list(null, MOST_AT_ONCE).items().stream().map(Parking::getRoute).toList()
            : List.of(
                parked
                    .find(route)
                    .orElseThrow(() -> new Problem(404, Route.describe(route) + " is not parked"))
                    .getRoute());
    routes.forEach(
        each -> log.done(actor, "retry", Route.describe(each) + (reject ? REJECTING : "")));
    backend.submitAll(routes.stream().map(each -> command(each, reject, actor)).toList());
    // It may have been the sealing that failed, and only another sealing shows that it is mended.
    backend.catchUp(
        new Sealing(
            routes.stream().map(ParkedItem::recordOf).filter(Objects::nonNull).toList(),
            false,
            false));
    return new Result(
        routes.size(),
        routes.stream().flatMap(each -> parked.find(each).stream()).map(ParkedItem::of).toList());
  }

  private static Command command(String route, boolean reject, Actor actor) {
    return Command.newBuilder()
        .setId(UUID.randomUUID().toString())
        .setRecordId(route)
        .setTime(Instant.now())
        .setAccount(actor.who())
        .setName(actor.who())
        .setRetry(reject ? Retry.REJECT : Retry.PARK)
        .build();
  }
}
