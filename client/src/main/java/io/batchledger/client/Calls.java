package io.batchledger.client;

import io.batchledger.publish.ClusterException;
import io.batchledger.wire.MalformedMessageException;
import java.io.IOException;
import org.apache.kafka.common.KafkaException;

/** Keeps internal exceptions out of the API. */
final class Calls {
  interface Call<T> {
    T call() throws IOException;
  }

  private Calls() {}

  static <T> T get(Call<T> call) throws IOException {
    try {
      return call.call();
    } catch (ClusterException | KafkaException | MalformedMessageException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static void run(Runnable call) throws IOException {
    get(
        () -> {
          call.run();
          return true;
        });
  }
}
