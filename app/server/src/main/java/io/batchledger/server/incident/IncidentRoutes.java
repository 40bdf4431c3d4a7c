package io.batchledger.server.incident;

import io.batchledger.archive.Archive;
import io.batchledger.avro.SetAside;
import io.batchledger.node.Backend;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Layout;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import java.time.Instant;

/** The routes of what was set aside or parked. */
public final class IncidentRoutes {
  record SetAsideMessage(
      String topic, int partition, long offset, String reason, String value, Instant setAsideAt) {
    static SetAsideMessage of(SetAside message) {
      return new SetAsideMessage(
          message.getTopic(),
          message.getPartition(),
          message.getOffset(),
          message.getReason(),
          message.getValue(),
          message.getTime());
    }
  }

  private final Archive archive;
  private final Retries retries;

  public IncidentRoutes(Backend backend, AccessLog log) {
    this.archive = backend.archive();
    this.retries = new Retries(backend, log);
  }

  public void addTo(Routes routes, Layout layout) {
    routes
        .get(
            "/api/v1/set-aside",
            Access.READ,
            "Lists the messages that were left out of the ledger and the internal topics, oldest first.")
        .answersPageOf(SetAsideMessage.class)
        .handle(
            request ->
                request.json(
                    archive
                        .setAside()
                        .list(false, Requests.cursor(request), Requests.limit(request))
                        .map(SetAsideMessage::of)));
    routes
        .get(
            "/api/v1/parked",
            Access.READ,
            "Lists the records, equipment and catalog whose rules failed, and whose inputs wait.")
        .answersPageOf(ParkedItem.class)
        .handle(
            request ->
                request.json(
                    archive
                        .parked()
                        .list(Requests.cursor(request), Requests.limit(request))
                        .map(ParkedItem::of)));
    routes
        .post(
            "/api/v1/parked/retry",
            Access.PUBLISH,
            "Lets what is parked go on, and waits for the result.")
        .query("route", "Only this one, as the list names it. By default all.")
        .query(
            "reject",
            "`true` to reject each message that fails again, in place of parking again. It needs an admin, where there are accounts.")
        .answers(
            200, "How many were retried, and which of them are parked again.", Retries.Result.class)
        .answers(403, "Only an admin may reject.", Problem.MEDIA_TYPE)
        .answers(404, "That route is not parked.", Problem.MEDIA_TYPE)
        .handle(
            request ->
                request.json(
                    retries.retry(
                        Requests.text(request, "route"),
                        Requests.flag(request, "reject"),
                        Caller.of(request))));
    new IncidentPage(archive, retries, layout).addTo(routes);
  }
}
