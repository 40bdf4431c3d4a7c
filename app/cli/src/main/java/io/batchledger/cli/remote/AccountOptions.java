package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.failure.Failure;
import io.batchledger.publish.SettingsFile;
import io.batchledger.remote.ApiClient;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The account of the person who gives a command that no token may give. */
final class AccountOptions {
  @Option(
      names = "--user",
      paramLabel = "ACCOUNT",
      defaultValue = "${env:BPR_USER}",
      description = "Your account. Default: BPR_USER.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Take the password from this file's first line. Default: ask, or read standard input.")
  private @Nullable Path passwordFile;

  boolean isGiven() {
    return user != null;
  }

  /** The client, acting as the account if one was given. */
  ApiClient signIn(ApiClient client) throws IOException {
    return user == null ? client : client.as(user, password(user));
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private String password(String account) throws IOException {
    Console console = System.console();
    String password;
    if (passwordFile != null) {
      password = SettingsFile.read(passwordFile).lines().findFirst().orElse("");
    } else if (console != null) {
      password =
          new String(
              requireNonNullElse(console.readPassword("Password of %s: ", account), new char[0]));
    } else {
      password =
          requireNonNullElse(
              new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
    }
    if (password.isEmpty()) {
      throw new Failure(
          Failure.WRONG_CALL, "no password: type it, pipe it in, or give --password-file");
    }
    return password;
  }
}
