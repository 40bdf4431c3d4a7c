package io.batchledger.cli.options;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.failure.Failure;
import io.batchledger.node.DataFolder;
import io.batchledger.node.NodeSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a server's ledger, archive and key are. Use it as a picocli mixin. */
public final class NodeOptions {
  @Mixin private StoreOptions store;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--seal-key",
      paramLabel = "FILE",
      description =
          "The seal key file. Default: seal.key in the data folder, made at the first start.")
  private @Nullable Path sealKey;

  public StoreOptions store() {
    return store;
  }

  /** The same for a command that has nothing to do on a folder that no server has used. */
  public NodeSettings existing() throws IOException {
    NodeSettings settings = settings();
    if (settings.kafka() == null && !Files.isDirectory(DataFolder.at(store.data()).broker())) {
      throw new Failure(
          Failure.WRONG_CALL,
          store.data() + " holds no ledger: give the server's --data, or its --kafka");
    }
    return settings;
  }

  public NodeSettings settings() throws IOException {
    return new NodeSettings(
        store.data(),
        kafka.cluster(),
        kafka.topics(),
        0,
        store.db(),
        sealKey,
        0,
        0,
        Policy.ON_REQUEST);
  }
}
