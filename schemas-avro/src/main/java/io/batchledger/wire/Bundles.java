package io.batchledger.wire;

import io.batchledger.avro.InputBundle;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Gathers small inputs into one {@link InputBundle} for each route, since Kafka's cost goes by the
 * message more than by the byte. For one thread.
 */
public final class Bundles {
  /** A larger input gains nothing. */
  private static final int LARGEST_INPUT = 4096;

  /** Bounds memory, and keeps each bundle well below the size at which it would be split. */
  private static final int MOST_BYTES = Fragments.PIECE / 2;

  /** More than fit in that many bytes. */
  private static final int MOST_INPUTS = 10_000;

  private final BiConsumer<String, byte[]> sink;
  private final Map<String, List<byte[]>> byRoute = new LinkedHashMap<>();
  private int bytes;

  /**
   * The sink gets each route's messages in their order. An input that stays alone goes as it is.
   */
  public Bundles(BiConsumer<String, byte[]> sink) {
    this.sink = sink;
  }

  /** The inputs of a bundle. Throws {@link MalformedMessageException}. */
  public static List<byte[]> open(byte[] bundle) {
    List<ByteBuffer> inputs = Wire.BUNDLE.decode(bundle).getInputs();
    if (inputs.size() > MOST_INPUTS) {
      throw new MalformedMessageException(
          "a bundle may hold " + MOST_INPUTS + " inputs, and this one holds " + inputs.size(),
          null);
    }
    return inputs.stream().map(Fragments::bytes).toList();
  }

  public void add(String route, byte[] message) {
    if (message.length > LARGEST_INPUT || !Wire.INPUT.matches(message)) {
      flush();
      sink.accept(route, message);
      return;
    }
    byRoute.computeIfAbsent(route, unused -> new ArrayList<>()).add(message);
    bytes += message.length;
    if (bytes >= MOST_BYTES) {
      flush();
    }
  }

  public void flush() {
    byRoute.forEach(
        (route, inputs) -> sink.accept(route, inputs.size() == 1 ? inputs.get(0) : encode(inputs)));
    byRoute.clear();
    bytes = 0;
  }

  private static byte[] encode(List<byte[]> inputs) {
    return Wire.BUNDLE.encode(new InputBundle(inputs.stream().map(ByteBuffer::wrap).toList()));
  }
}
