package io.batchledger.opcua.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.spool.Forwarder;
import io.batchledger.ingest.spool.Spool;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.CollectorConfig;
import io.batchledger.opcua.config.ServerConfig;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A running collector: a thread for each server, which writes to the spool, and one that delivers
 * it.
 */
public final class Collector implements Closeable {
  private static final Duration LAST_DELIVERY = Duration.ofSeconds(5);

  private final Spool spool;
  private final Consumer<String> report;
  private final List<Thread> links = new ArrayList<>();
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
    collector.links.forEach(Thread::start);
    return collector;
  }

  /** Completes if a thread dies. Servers and destinations that are down are no failure. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Writes what is in hand to the spool, and gives it a few seconds to be delivered. */
  @Override
  public synchronized void close() throws IOException {
    if (closed.getAndSet(true)) {
      return;
    }
    try (spool) {
      links.forEach(Thread::interrupt);
      for (Thread link : links) {
        link.join();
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
    Connector connector = new Connector(CollectorConfig.pkiIn(config.data()));
    Path memories = Files.createDirectories(config.data().resolve("state"));
    for (ServerConfig server : config.servers()) {
      Consumer<String> named = line -> report.accept(server.name() + ": " + line);
      if (!server.units().isEmpty()) {
        TrackWriter journal =
            new TrackWriter(
                server,
                spool,
                memories.resolve(URLEncoder.encode(server.name(), UTF_8) + ".json"),
                named);
        links.add(
            thread(
                server.name(), new ServerLink(connector, server, journal, config.flush(), named)));
      }
      if (server.model() != null) {
        links.add(thread(server.name() + " model", new ModelLink(connector, server, spool, named)));
      }
    }
  }

  private Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, "collect " + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, e) -> failure.complete(e));
    return thread;
  }
}
