package io.batchledger.cli.accounts;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.sql.Database;
import io.batchledger.cli.options.StoreOptions;
import io.batchledger.failure.Failure;
import io.batchledger.node.NodeSettings;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.guard.ServerCertificate;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a server is offered to other machines. Use it as a picocli mixin. */
public final class ExposureOptions {
  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "Serve https with the key and certificate in this PKCS #12 file.")
  private @Nullable Path keystore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description = "A file that holds the keystore's password. Default: no password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--proxy",
      paramLabel = "URL",
      description = "The https address at which your proxy offers this server.")
  private @Nullable URI proxy;

  /** Refuses to open a server to other machines without accounts and TLS. */
  public Exposure of(String host, int port, NodeSettings settings) throws IOException {
    try (Database accounts =
        StoreOptions.openAccounts(requireNonNull(settings.data()), settings.db())) {
      ServerCertificate certificate =
          keystore == null
              ? null
              : ServerCertificate.read(
                  keystore, passwordFile == null ? "" : PasswordOptions.firstLine(passwordFile));
      return Exposure.of(
          host,
          port,
          certificate,
          proxy,
          new Directory(accounts, Clock.systemUTC()).accounts().any());
    } catch (IllegalArgumentException e) {
      throw new Failure(Failure.WRONG_CALL, String.valueOf(e.getMessage()), e);
    }
  }
}
