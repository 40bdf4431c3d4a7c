package io.batchledger.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.delivery.HttpDestination;
import io.batchledger.ingest.delivery.KafkaDestination;
import io.batchledger.ingest.live.Trust;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.SettingsFile;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which server a command talks to, and as whom. Use it as a picocli mixin. */
public final class ServerOptions {
  private static final String DEFAULT_URL = "http://127.0.0.1:8080";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The server. Default: BPR_URL, or " + DEFAULT_URL + ".")
  private @Nullable String url;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "A file that holds a token. Default: the token in BPR_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--ca",
      paramLabel = "PEM",
      defaultValue = "${env:BPR_CA}",
      description = "The certificates to trust for https, in place of the JDK's. Default: BPR_CA.")
  private @Nullable Path authorities;

  /** Whether {@code --url} stands on the command line. */
  public boolean isGiven() {
    return url != null;
  }

  public ApiClient client() throws IOException {
    String token =
        (tokenFile != null
                ? SettingsFile.read(tokenFile)
                : requireNonNullElse(System.getenv("BPR_TOKEN"), ""))
            .strip();
    if (!token.matches("\\p{Graph}*")) {
      throw new Failure(
          Failure.WRONG_CALL,
          requireNonNullElse(tokenFile, "BPR_TOKEN") + " must hold a token and nothing else");
    }
    return new ApiClient(
        address(),
        token.isEmpty() ? null : token,
        authorities == null ? null : trusting(authorities));
  }

  private URI address() {
    String text = url != null ? url : System.getenv().getOrDefault("BPR_URL", DEFAULT_URL);
    String wrong = "--url must have the form " + DEFAULT_URL + ", not '" + text + "'";
    try {
      URI address = new URI(text);
      if (!text.matches("https?://[^?#]+")
          || address.getHost() == null
          || address.getPort() > 65_535) {
        throw new Failure(Failure.WRONG_CALL, wrong);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new Failure(Failure.WRONG_CALL, wrong, e);
    }
  }

  private static SSLContext trusting(Path pem) throws IOException {
    try {
      return Trust.trusting(pem);
    } catch (GeneralSecurityException e) {
      throw new Failure(
          Failure.WRONG_CALL, pem + " holds no usable certificate: " + e.getMessage(), e);
    }
  }

  /** The server that hears how live sources are doing. Beside Kafka, only BPR_URL can name one. */
  public @Nullable ApiClient listener(@Nullable Cluster kafka) throws IOException {
    return kafka == null || System.getenv("BPR_URL") != null ? client() : null;
  }

  /** Where inputs go: to Kafka if one is given, or else to this server. */
  public Destination destination(@Nullable Cluster kafka, PrintWriter err) throws IOException {
    if (kafka != null && isGiven()) {
      throw new Failure(Failure.WRONG_CALL, "give --url or --kafka, not both");
    }
    return kafka != null ? new KafkaDestination(kafka) : new HttpDestination(client(), err);
  }
}
