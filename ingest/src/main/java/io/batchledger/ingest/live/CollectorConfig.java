package io.batchledger.ingest.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A whole configuration file.
 *
 * @param data the folder for certificates, the spool and what the collector remembers
 * @param flush how often a source that is pushed readings writes them to the spool
 */
public record CollectorConfig(
    Path data, long spoolLimit, Duration flush, List<LiveSource> sources) {
  /** The data folder of a file that names none: {@code plant.data} beside {@code plant.yaml}. */
  public static Path defaultData(Path file) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".data");
  }

  public static Path pkiIn(Path data) {
    return data.resolve("pki");
  }
}
