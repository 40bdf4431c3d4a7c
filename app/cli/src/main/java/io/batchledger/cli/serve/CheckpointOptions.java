package io.batchledger.cli.serve;

import io.batchledger.failure.Failure;
import io.batchledger.node.log.LedgerLog;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server sends the log's checkpoints. */
final class CheckpointOptions {
  @Option(
      names = "--timestamp-url",
      paramLabel = "URL",
      description = "An RFC 3161 authority that is to stamp the log's checkpoints.")
  private @Nullable URI authority;

  @Option(
      names = "--checkpoint-folder",
      paramLabel = "FOLDER",
      description = "Where to leave each day's checkpoint, for the site to keep elsewhere.")
  private @Nullable Path folder;

  /** Refuses what could never work, before anything starts. */
  void check() throws IOException {
    if (authority != null
        && (authority.getHost() == null
            || !String.valueOf(authority.getScheme()).matches("https?"))) {
      throw new Failure(Failure.WRONG_CALL, "--timestamp-url must have the form https://HOST/PATH");
    }
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  void start(LedgerLog log) {
    if (authority != null) {
      log.stampBy(authority);
    }
    if (folder != null) {
      log.copyTo(folder);
    }
  }
}
