package io.batchledger.ingest.live;

import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.spool.Forwarder;
import io.batchledger.ingest.spool.Spool;
import io.batchledger.ingest.status.SourceReport;
import io.batchledger.ingest.status.SourceStatus;
import io.batchledger.wire.Nanos;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A running collector: a thread for each source, which writes to the spool, and one that delivers
 * it.
 */
public final class Collector implements Closeable {
  private static final Duration LAST_DELIVERY = Duration.ofSeconds(5);

  /** A driver that waits on a socket does not notice an interrupt. Its cursor has not moved. */
  private static final Duration LAST_WRITE = Duration.ofSeconds(20);

  private final Spool spool;
  private final Consumer<String> report;
  private final Map<Thread, Retries> sources = new LinkedHashMap<>();
  private final List<SourceStatus> statuses = new ArrayList<>();
  private final Thread forwarder;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  private Collector(Spool spool, Destination destination, Consumer<String> report) {
    this.spool = spool;
    this.report = report;
    forwarder = thread("deliver", new Forwarder(spool, destination, report));
  }

  /**
   * Returns at once, and connects in the background.
   *
   * @param report takes progress and problems as lines for users, from several threads
   */
  public static Collector start(
      CollectorConfig config, Destination destination, Consumer<String> report) throws IOException {
    Spool spool = new Spool(config.data().resolve("spool"), config.spoolLimit());
    Collector collector = new Collector(spool, destination, report);
    try {
      collector.prepare(config);
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
    collector.forwarder.start();
    collector.sources.keySet().forEach(Thread::start);
    return collector;
  }

  /** Completes if a thread dies. Sources and destinations that are down are no failure. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** How each source is doing. What waits in the spool does not count as delivered. */
  public List<SourceReport> reports() {
    long delivered = spool.start();
    return statuses.stream().map(status -> status.report(delivered)).toList();
  }

  /** Writes what is in hand to the spool, and gives it a few seconds to be delivered. */
  @Override
  public synchronized void close() throws IOException {
    if (closed.getAndSet(true)) {
      return;
    }
    try (spool) {

      long deadline = System.nanoTime() + LAST_WRITE.toNanos();
      while (System.nanoTime() < deadline && sources.keySet().stream().anyMatch(Thread::isAlive)) {
        sources.forEach((thread, retries) -> retries.stop(thread));
        long again = System.nanoTime() + Nanos.SECOND;
        for (Thread thread : sources.keySet()) {
          TimeUnit.NANOSECONDS.timedJoin(thread, again - System.nanoTime());
        }
      }
      if (!spool.awaitEmpty(LAST_DELIVERY)) {
        report.accept(spool.used() / 1024 + " KiB stay in the spool until the next start");
      }
      forwarder.interrupt();
      forwarder.join(LAST_DELIVERY.toMillis());
    } catch (InterruptedException e) {
      forwarder.interrupt();
      Thread.currentThread().interrupt();
    }
  }

  private void prepare(CollectorConfig config) throws IOException {
    Path memories = Files.createDirectories(config.data().resolve("state"));
    for (LiveSource source : config.sources()) {
      SourceSettings settings = source.settings();
      Outlet outlet = new Outlet(settings, spool, memories, config.flush(), report);
      statuses.add(outlet.status());
      Retries retries = new Retries(source.open(outlet), outlet, settings.login());
      sources.put(thread(settings.name(), retries), retries);
    }
  }

  private Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, "collect " + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, e) -> failure.complete(e));
    return thread;
  }
}
