package io.batchledger.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.jspecify.annotations.Nullable;

/** A message's key, and its partition where the key does not decide that. */
record SinkAddress(String key, @Nullable Integer partition) {
  static final Serializer<SinkAddress> KEY = (topic, address) -> address.key.getBytes(UTF_8);

  @SuppressWarnings("removal") // Its successor is a default method that calls this one.
  static final StreamPartitioner<SinkAddress, byte[]> PARTITION =
      (topic, address, value, partitions) -> Optional.ofNullable(address.partition).map(Set::of);
}
