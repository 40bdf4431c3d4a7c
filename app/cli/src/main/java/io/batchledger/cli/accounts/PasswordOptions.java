package io.batchledger.cli.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.failure.Failure;
import io.batchledger.server.accounts.Passwords;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a new password comes from. Never the command line, which other users can see. */
final class PasswordOptions {
  @Option(names = "--generate", description = "Make up the password, and print it.")
  private boolean generate;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Take the password from this file's first line. Default: ask, or read standard input.")
  private @Nullable Path file;

  @Option(names = "--temporary", description = "Its owner must change it at the first sign-in.")
  private boolean temporary;

  boolean isTemporary() {
    return temporary;
  }

  /** Hands over the password, and then prints it if nobody knows it yet. */
  void give(Consumer<String> taker, PrintWriter out) throws IOException {
    if (generate && file != null) {
      throw new Failure(Failure.WRONG_CALL, "give --generate or --password-file, not both");
    }
    String password = generate ? Passwords.random() : file != null ? firstLine(file) : typed();
    taker.accept(password);
    if (generate) {
      out.println(password);
    }
  }

  static String firstLine(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8)
        .replaceFirst("^\uFEFF", "")
        .lines()
        .findFirst()
        .orElse("");
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static String typed() throws IOException {
    Console console = System.console();
    if (console == null) {
      String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      if (line == null) {
        throw new Failure(
            Failure.WRONG_CALL,
            "no password on standard input: pipe one in, or give --generate or --password-file");
      }
      return line;
    }
    char[] first = console.readPassword("Password: ");
    if (first == null || !Arrays.equals(first, console.readPassword("Again: "))) {
      throw new Failure(Failure.WRONG_CALL, "the passwords differ");
    }
    return new String(first);
  }
}
