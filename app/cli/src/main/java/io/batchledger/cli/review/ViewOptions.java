package io.batchledger.cli.review;

import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.failure.Failure;
import io.batchledger.reports.SealState;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The record to show, and how. */
final class ViewOptions {
  @Parameters(
      paramLabel = "FILE",
      description = "A BatchProductionRecord of any system, in any BatchML version.")
  Path file;

  @Option(
      names = "--key",
      paramLabel = "PEM",
      description =
          "The public keys to check the seal with. Without them, only the hashes are checked.")
  private @Nullable Path key;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      defaultValue = "${env:BPR_ZONE}",
      description =
          "The site's time zone, such as Europe/Berlin. Default: BPR_ZONE, or this machine's.")
  private @Nullable String zone;

  ZoneId zone() {
    try {
      return zone == null ? ZoneId.systemDefault() : ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw new Failure(
          Failure.WRONG_CALL,
          "--zone '" + zone + "' is no time zone; give a name such as Europe/Berlin",
          e);
    }
  }

  @Nullable TrustedKeys keys() {
    try {
      return key == null ? null : TrustedKeys.read(key);
    } catch (java.nio.file.FileSystemException e) {
      throw new UncheckedIOException(e);
    } catch (IOException e) {
      throw new Failure(Failure.WRONG_CALL, String.valueOf(e.getMessage()), e);
    }
  }

  /** Says on standard error what is wrong with the seal, and gives the exit code. */
  int judge(SealState seal, PrintWriter err) {
    if (seal.broken()) {
      err.println("bpr: " + file + ": " + seal.text());
    }
    return seal.broken() ? Failure.FAILED : 0;
  }
}
