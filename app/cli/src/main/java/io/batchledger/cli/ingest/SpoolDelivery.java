package io.batchledger.cli.ingest;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import io.batchledger.cli.Failure;
import io.batchledger.cli.node.KafkaOptions;
import io.batchledger.cli.remote.ServerOptions;
import io.batchledger.publish.Cluster;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Delivers the collector's spool by the ways that {@code ingest} has. */
public final class SpoolDelivery implements io.batchledger.opcua.spool.Destination, AutoCloseable {
  private static final int PATIENCE_MINUTES = 5;

  private final Destination destination;
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("deliver", true));

  public SpoolDelivery(ServerOptions server, KafkaOptions kafka, PrintWriter err)
      throws IOException {
    Cluster cluster = kafka.cluster();
    if (cluster != null && server.isGiven()) {
      throw new Failure(Failure.WRONG_CALL, "give --url or --kafka, not both");
    }
    destination =
        cluster != null ? new KafkaDestination(cluster) : new HttpDestination(server.client(), err);
  }

  /** Gives up in time, since a host that loses power never closes its connections. */
  @Override
  public void deliver(List<Input> inputs) throws IOException {
    Future<?> sent =
        sender.submit(
            () -> {
              inputs.forEach(destination);
              destination.flush(false);
            });
    try {
      sent.get(PATIENCE_MINUTES, TimeUnit.MINUTES);
    } catch (ExecutionException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    } catch (TimeoutException e) {
      throw new IOException("no answer in " + PATIENCE_MINUTES + " minutes", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("stopped while delivering", e);
    } finally {
      sent.cancel(true);
    }
  }

  @Override
  public void close() {
    sender.shutdownNow();
    destination.close();
  }
}
