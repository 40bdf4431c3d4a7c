package io.batchledger.cli.opcua;

import static java.util.Objects.requireNonNull;

import io.batchledger.failure.Failure;
import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.Login;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.collect.Starter;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.config.Security;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code collect --browse} needs to know before there is a configuration. */
final class BrowseOptions {
  private static final String PASSWORD_VARIABLE = "BPR_OPCUA_PASSWORD";

  @Option(
      names = "--browse",
      paramLabel = "OPC-URL",
      description = "Browse this server, write CONFIG.yaml to start from, and exit.")
  private @Nullable String url;

  @Option(
      names = "--from",
      paramLabel = "NODE",
      description =
          "With --browse: start at this node, such as nsu=urn:plc;s=Line1. Default: Objects.")
  private @Nullable String from;

  @Option(
      names = "--security",
      paramLabel = "MODE",
      description = "With --browse: sign-and-encrypt (the default), sign or none.")
  private @Nullable String security;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "With --browse: sign in as this user. Default: anonymous.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "With --user: a file that holds the password. Default: the one in "
              + PASSWORD_VARIABLE
              + ".")
  private @Nullable Path passwordFile;

  boolean isGiven() {
    if (url == null && Stream.of(from, security, user, passwordFile).anyMatch(Objects::nonNull)) {
      throw new Failure(
          Failure.WRONG_CALL,
          "--from, --security, --user and --password-file go with --browse; otherwise they stand in the configuration");
    } else if (user == null && passwordFile != null) {
      throw new Failure(Failure.WRONG_CALL, "--password-file needs --user");
    }
    return url != null;
  }

  void write(Path file) throws IOException, InterruptedException {
    if (Files.exists(file)) {
      throw new Failure(Failure.WRONG_CALL, file + " exists already; name a new file");
    }
    Map<String, String> lines = new LinkedHashMap<>();
    Login login = null;
    if (user != null) {
      login = new Login(user, passwordFile == null ? PASSWORD_VARIABLE : null, passwordFile);
      lines.put("user", user);
      lines.put(
          passwordFile == null ? "passwordEnv" : "passwordFile",
          passwordFile == null ? PASSWORD_VARIABLE : passwordFile.toAbsolutePath().toString());
    }
    Endpoint endpoint =
        new Endpoint(
            parsed("--browse", requireNonNull(url), Endpoint::checkUrl),
            security == null
                ? Security.SIGN_AND_ENCRYPT
                : parsed("--security", security, Security::named),
            login);
    NodeName root =
        from == null
            ? NodeName.OBJECTS
            : parsed("--from", from, text -> NodeName.parse(text, Map.of()));
    try (Connection connection =
        new Connector(CollectorConfig.pkiIn(CollectorConfig.defaultData(file))).connect(endpoint)) {
      Files.writeString(
          file, Starter.write(connection, endpoint, root, lines), StandardOpenOption.CREATE_NEW);
    }
  }

  private static <T> T parsed(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new Failure(Failure.WRONG_CALL, option + " '" + text + "' " + e.getMessage(), e);
    }
  }
}
