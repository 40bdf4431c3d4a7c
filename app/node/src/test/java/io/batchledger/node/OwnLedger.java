package io.batchledger.node;

import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;

/** A ledger of a test's own: new topics on the shared broker, and a data folder. */
public record OwnLedger(Cluster cluster, Path data) {
  public static OwnLedger in(Path data) throws IOException {
    return new OwnLedger(
        new Cluster(SharedNode.get().cluster().settings(), new Topics("own-" + UUID.randomUUID())),
        data);
  }

  public NodeSettings settings() {
    return NodeSettings.embedded(data).withKafka(cluster).withParallelism(1, 1);
  }

  /** The arguments, followed by the options that name this ledger. */
  public Object[] with(Object... arguments) {
    return Stream.concat(
            Stream.of(arguments),
            Stream.of(
                "--data",
                data,
                "--kafka",
                cluster.hosts(),
                "--topic-prefix",
                cluster.topics().prefix()))
        .toArray();
  }
}
