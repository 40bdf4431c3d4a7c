package io.batchledger.ingest.status;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.remote.ApiClient;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a server how sources are doing: at once when that changes, and else every few seconds. */
public final class SourceReporter implements AutoCloseable {
  public static final String PATH = "/api/v1/sources/reports";
  private static final long EVERY_NANOS = 5 * Nanos.SECOND;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The body of a request. {@code stopping} marks the last one of a process. */
  public record Reports(List<SourceReport> sources, boolean stopping) {}

  private final @Nullable ApiClient server;
  private final Supplier<List<SourceReport>> reports;
  private final Consumer<String> problems;
  private final Thread thread = new Thread(this::run, "report sources");
  private volatile boolean stopping;

  private SourceReporter(
      @Nullable ApiClient server, Supplier<List<SourceReport>> reports, Consumer<String> problems) {
    this.server = server;
    this.reports = reports;
    this.problems = problems;
  }

  /** With no server, it says once that nobody will notice silence. */
  public static SourceReporter start(
      @Nullable ApiClient server, Supplier<List<SourceReport>> reports, Consumer<String> problems) {
    SourceReporter reporter = new SourceReporter(server, reports, problems);
    if (server == null) {
      problems.accept(
          "no server will notice if this falls silent; beside --kafka, set BPR_URL to report to one");
    }
    reporter.thread.setDaemon(true);
    reporter.thread.start();
    return reporter;
  }

  /** Sends a last report, if the server takes it soon. */
  @Override
  public void close() {
    stopping = true;
    LockSupport.unpark(thread);
    try {
      thread.join(3000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    List<String> told = List.of();
    boolean failing = false;
    long sent = 0;
    for (boolean last = false; !last; ) {
      LockSupport.parkNanos(Nanos.SECOND / 2);
      last = stopping;
      List<SourceReport> now = reports.get();
      List<String> gist =
          now.stream()
              .map(
                  one ->
                      one.failing()
                          + " "
                          + (one.caughtUpAge() == null)
                          + " "
                          + (one.deliveredAge() == null))
              .toList();
      if (server == null
          || (!last && gist.equals(told) && System.nanoTime() - sent < EVERY_NANOS)) {
        continue;
      }
      told = gist;
      sent = System.nanoTime();
      try {
        server.post(
            PATH,
            HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(new Reports(now, last))));
        failing = false;
      } catch (IOException e) {
        if (!failing) {
          problems.accept("the server gets no reports of the sources: " + e.getMessage());
        }
        failing = true;
      }
    }
  }
}
