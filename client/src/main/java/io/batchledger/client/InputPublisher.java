package io.batchledger.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.publish.CatchUp;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/**
 * Sends inputs. They are stored once {@link #flush} or {@link #close} has returned. After an
 * IOException, take a new publisher and send everything again: a repeat changes nothing.
 */
public final class InputPublisher implements Closeable {
  private final Cluster cluster;
  private final Publisher publisher;

  InputPublisher(Cluster cluster) {
    cluster.checkReachable();
    this.cluster = cluster;
    publisher = Publisher.open(cluster);
  }

  /**
   * Sends an input of any size that a record can hold. Safe for many threads.
   *
   * @throws IllegalArgumentException if the ledger would reject it; nothing is sent then
   */
  public void publish(Input input) throws IOException {
    try {
      InputRules.check(input);
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Calls.run(() -> publisher.publish(input));
  }

  /** The same for one line of JSON Lines. */
  public void publish(String json) throws IOException {
    Input input;
    try {
      input = JsonInputs.parse(json.getBytes(UTF_8));
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    publish(input);
  }

  /** Returns once Kafka has stored all that was sent. */
  public void flush() throws IOException {
    Calls.run(publisher::flush);
  }

  /**
   * Has the records that this publisher wrote to sealed now, without their quiet period, and waits
   * for that. It needs the rights to write to every input topic and to read the ledger.
   *
   * @param patience how long the ledger may stay silent
   */
  public void seal(Duration patience) throws IOException {
    Calls.run(
        () -> {
          try (CatchUp ledger = new CatchUp(cluster)) {
            ledger.await(publisher, publisher.touched(), patience, message -> {});
          }
        });
  }

  /** Flushes, then disconnects. */
  @Override
  public void close() throws IOException {
    try (publisher) {
      flush();
    }
  }
}
