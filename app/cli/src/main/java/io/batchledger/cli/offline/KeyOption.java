package io.batchledger.cli.offline;

import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --key}: whose seals to trust. */
final class KeyOption {
  static final String NOT_CHECKED =
      "The seal was not checked, so anyone could have recomputed the hashes: give --key with the sealer's public.pem.";

  @Option(
      names = "--key",
      paramLabel = "PEM",
      description =
          "The public keys of whoever sealed the records. Without it the seal is not checked.")
  private @Nullable Path pem;

  @Nullable TrustedKeys read() throws IOException {
    if (pem == null) {
      return null;
    }
    Path file = XmlFiles.one(pem);
    try {
      return TrustedKeys.read(file);
    } catch (IOException e) {
      throw new Failure(Failure.WRONG_CALL, String.valueOf(e.getMessage()), e);
    }
  }
}
