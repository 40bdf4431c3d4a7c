package io.batchledger.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.archive.LogTables;
import io.batchledger.archive.Page;
import io.batchledger.archive.Records;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.node.Backend;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The log's checkpoints, leaves and proofs. */
public final class LogRoutes {
  /** An RFC 6962 consistency proof, in Base64. */
  record Consistency(List<String> path) {}

  private static final String TEXT = "text/plain; charset=utf-8";

  private final Archive archive;
  private final LedgerLog log;

  public LogRoutes(Backend backend) {
    this.archive = backend.archive();
    this.log = backend.log();
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/api/v1/log/checkpoint",
            Access.READ,
            "Gives the log's latest checkpoint. Keep it elsewhere, to prove later that nothing was removed.")
        .answers(200, "A signed note, as c2sp.org/tlog-checkpoint defines it.", "text/plain")
        .handle(request -> text(request, log.checkpoint()));
    routes
        .get("/api/v1/log/leaves", Access.READ, "Lists the log's leaves. A cursor is an index.")
        .answersPageOf(LogTables.Leaf.class)
        .handle(this::leaves);
    routes
        .get(
            "/api/v1/log/consistency",
            Access.READ,
            "Proves that the log at one size starts with the log at a smaller one.")
        .query("from", "The number of leaves in the earlier checkpoint.")
        .query("to", "The number of leaves in the later checkpoint.")
        .answers(200, "The proof.", Consistency.class)
        .handle(this::consistency);
    routes
        .get(
            "/api/v1/records/{id}/versions/{n}/log-proof",
            Access.READ,
            "Proves that a version is in the log.")
        .answers(200, "A c2sp.org/tlog-proof@v1.", "text/plain")
        .handle(this::proof);
    routes
        .get("/api/v1/log/stamps", Access.READ, "Lists the checkpoints that have a time stamp.")
        .answersPageOf(LogTables.Stamp.class)
        .handle(
            request ->
                request.json(
                    archive.log().stamps(Requests.cursor(request), Requests.limit(request))));
    routes
        .get(
            "/api/v1/log/access",
            Access.READ,
            "Gives the hashes that the access log has today, to compare with those in the log.")
        .answers(200, "Hashes by count of lines, and no line itself.", LedgerLog.AccessState.class)
        .handle(request -> request.json(log.accessState()));
    routes
        .get(
            "/api/v1/records/{id}/listings",
            Access.READ,
            "Gives the status and hash under which searches and SQL list each version, for an audit.")
        .answers(200, "The rows.", Listings.class)
        .handle(
            request ->
                request.json(new Listings(archive.records().listings(request.pathParam("id")))));
  }

  record Listings(List<Records.Listing> items) {}

  private void leaves(Context request) {
    String cursor = Requests.cursor(request);
    long from = cursor == null ? 0 : count("cursor", cursor);
    long wanted = from + Requests.limit(request);
    long size = log.covering(wanted + 1).size();
    request.json(
        new Page<>(
            archive.log().leaves(from, Math.min(wanted, size)),
            wanted < size ? Long.toString(wanted) : null));
  }

  private void consistency(Context request) throws IOException {
    long from = count("from", Requests.text(request, "from"));
    long to = count("to", Requests.text(request, "to"));
    if (from > to) {
      throw new Problem(400, "from must not be greater than to");
    }
    long size = log.covering(to).size();
    if (to > size) {
      throw new Problem(400, "to is " + to + ", and the log has only " + size + " leaves");
    }
    request.json(new Consistency(log.consistency(from, to)));
  }

  private void proof(Context request) throws IOException {
    String id = request.pathParam("id");
    int number = Requests.number("the version", request.pathParam("n"), Integer.MAX_VALUE);
    LogProof proof =
        log.proof(id, number)
            .orElseThrow(
                () -> new Problem(404, "the log has no version " + number + " of '" + id + "'"));
    text(request, proof.text());
  }

  private static void text(Context request, String text) {
    request.contentType(TEXT).result(text.getBytes(UTF_8));
  }

  private static long count(String name, @Nullable String text) {
    if (text == null || !text.matches("0|[1-9][0-9]{0,17}")) {
      throw new Problem(400, name + " must be a number of leaves, such as 0 or 1200");
    }
    return Long.parseLong(text);
  }
}
