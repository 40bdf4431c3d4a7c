package io.batchledger.server.desk;

import io.batchledger.archive.Archive;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.node.Backend;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.api.KeyRoutes;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.guard.SiteGuard;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.batchledger.server.sources.SourceBoard;
import java.nio.file.Path;
import java.time.Clock;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.LoggerFactory;

/** The parts of a server that know people: its guard, and the review of records. */
public final class Desk implements AutoCloseable {
  private final Backend backend;
  private final Exposure exposure;
  private final Path spool;
  private final Directory directory;
  private final Reviews reviews;
  private final SourceBoard sources;
  private final Actions actions;

  /** Files in transit are kept in {@code spool}. */
  public Desk(Backend backend, Exposure exposure, Path spool, Clock clock) {
    this.backend = backend;
    this.exposure = exposure;
    this.spool = spool;
    directory = new Directory(backend.accounts(), clock);
    reviews =
        new Reviews(
            backend.archive(),
            () -> KeyRoutes.trusted(backend),
            () -> backend.keys().current(),
            clock);
    sources = new SourceBoard(backend.accounts(), clock);
    actions = new Actions(backend, directory, reviews, sources, clock);
    backend.onStored(
        message -> {
          if (message.getVersion() != null) {
            reviews.prepare(message.getVersion());
          }
        });
    reviews.renewDecided();
  }

  public Guard guard() {
    return new SiteGuard(directory, exposure);
  }

  public Archive archive() {
    return backend.archive();
  }

  public Exposure exposure() {
    return exposure;
  }

  public Path spool() {
    return spool;
  }

  public Directory directory() {
    return directory;
  }

  public Reviews reviews() {
    return reviews;
  }

  public SourceBoard sources() {
    return sources;
  }

  public Actions actions() {
    return actions;
  }

  public void addTo(Routes routes) {
    new ReviewRoutes(archive(), reviews, actions, spool).addTo(routes);
    routes
        .get(
            "/api/v1/access-log",
            Access.ADMIN,
            "Lists sign-ins, refusals, signatures and changes to accounts, the newest first.")
        .query("who", "Only this account's lines.")
        .query("about", "Only changes to this account or token, and its lockouts.")
        .query("from", "Only lines from this time on.")
        .query("to", "Only lines up to this time.")
        .query("failed", "`true` for only failed attempts.")
        .answersPageOf(AccessLog.Line.class)
        .handle(
            request ->
                request.json(
                    directory
                        .log()
                        .lines(
                            new AccessLog.Filter(
                                Requests.text(request, "who"),
                                SearchWords.of(null),
                                Requests.text(request, "about"),
                                Requests.flag(request, "failed"),
                                Requests.time(request, "from"),
                                Requests.time(request, "to")),
                            Requests.cursor(request),
                            Requests.limit(request))));
  }

  @Override
  public void close() {
    reviews.close();
    try {
      directory.log().flush();
    } catch (JdbiException e) {
      LoggerFactory.getLogger(Desk.class)
          .warn("The access log lacks its last counts of repeats: {}", e.getMessage());
    }
  }
}
