package io.batchledger.server.http;

import io.batchledger.archive.BadCursorException;
import io.batchledger.archive.SpoiledVersionException;
import io.batchledger.archive.sql.DatabaseException;
import io.batchledger.publish.ClusterException;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers whatever a route throws. */
final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  /** Jetty's status for dropping the connection. */
  private static final int ABORT = -1;

  private Problems() {}

  static void answer(Exception thrown, Context request, Routes routes) {
    if (request.res().isCommitted()) {
      abort(thrown, request);
      return;
    }
    Problem problem = of(thrown, request);
    request.res().resetBuffer();
    for (String header : List.of("ETag", "Content-Disposition", "Content-Length")) {
      request.res().setHeader(header, null);
    }
    request.header("Cache-Control", "no-store").status(problem.status());
    if (problem.status() == 503) {
      request.header("Retry-After", "5");
    }
    if (!routes.errorPage().show(request, problem)) {
      request.contentType(Problem.MEDIA_TYPE).result(Json.bytes(problem.details(request.path())));
    }
  }

  private static Problem of(Exception e, Context request) {
    if (e instanceof Problem problem) {
      return problem;
    }
    if (e instanceof HttpResponseException refusal) {
      return new Problem(
          refusal.getStatus(),
          refusal.getStatus() == 404
              ? "there is no such route: see /openapi.json"
              : String.valueOf(refusal.getMessage()));
    }
    if (e instanceof BadCursorException) {
      return new Problem(400, String.valueOf(e.getMessage()));
    }
    if (e instanceof ClusterException) {
      return new Problem(503, String.valueOf(e.getMessage()));
    }
    if (e instanceof JdbiException || e instanceof DatabaseException) {
      LOG.warn("{} {} failed: {}", request.method(), request.path(), e.getMessage());
      return new Problem(503, "the database is not available: try again, and see the server's log");
    }
    if (e.getCause() instanceof SpoiledVersionException spoiled) {
      return of(spoiled, request);
    }
    if (e instanceof SpoiledVersionException) {
      LOG.error("{} {} failed: {}", request.method(), request.path(), e.getMessage());
      return new Problem(500, String.valueOf(e.getMessage()));
    }
    LOG.error("{} {} failed", request.method(), request.path(), e);
    return new Problem(500, "the server failed; its log has the cause");
  }

  /** Half a document must not look like a whole one. */
  private static void abort(Exception e, Context request) {
    if (!(e instanceof EOFException)) {
      LOG.warn("{} {} broke off: {}", request.method(), request.path(), e.toString());
    }
    try {
      request.res().sendError(ABORT);
    } catch (IOException | IllegalStateException gone) {
      LOG.debug("The connection was gone already", gone);
    }
  }
}
