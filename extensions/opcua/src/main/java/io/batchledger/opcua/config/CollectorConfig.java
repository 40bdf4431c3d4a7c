package io.batchledger.opcua.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A whole configuration file.
 *
 * @param data the folder for certificates, the spool and what the collector remembers
 * @param flush how often readings go to the spool
 */
public record CollectorConfig(
    Path data, long spoolLimit, Duration flush, List<ServerConfig> servers) {
  /** The data folder of a file that names none: {@code plant.data} beside {@code plant.yaml}. */
  public static Path defaultData(Path file) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".data");
  }

  public static Path pkiIn(Path data) {
    return data.resolve("pki");
  }
}
