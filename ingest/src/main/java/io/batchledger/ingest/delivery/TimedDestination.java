package io.batchledger.ingest.delivery;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives up on a delivery in time, since a host that loses power never closes its connections. */
public final class TimedDestination extends GatheringDestination {
  private static final int PATIENCE_MINUTES = 5;

  private final Destination destination;
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "deliver");
            thread.setDaemon(true);
            return thread;
          });

  public TimedDestination(Destination destination) {
    this.destination = destination;
  }

  @Override
  protected void deliver(List<Input> inputs, boolean seal) throws IOException {
    Future<?> sent =
        sender.submit(
            () -> {
              inputs.forEach(destination);
              destination.flush(seal);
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
