package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.publish.SettingsFile;
import io.batchledger.remote.Urls;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bpr void}. */
@Command(
    name = "void",
    sortOptions = false,
    description =
        "Takes an upload out of every record, and out of the data that waits for a batch. It needs a reviewer's account: a token cannot do this.",
    footerHeading = "%nExample:%n",
    footer = "  bpr void --upload 3f2a… --reason 'The export of another site' --user anna")
public final class VoidCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--upload",
      paramLabel = "ID",
      required = true,
      description = "The upload, as `bpr uploads` lists it.")
  private String upload;

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      required = true,
      description = "Why. It is sealed into each record that changes.")
  private String reason;

  @Option(
      names = "--user",
      paramLabel = "ACCOUNT",
      defaultValue = "${env:BPR_USER}",
      description = "The reviewer's account. Default: BPR_USER.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Take the password from this file's first line. Default: ask, or read standard input.")
  private @Nullable Path passwordFile;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    if (reason.isBlank() || upload.isBlank()) {
      throw new Failure(Failure.WRONG_CALL, "--upload and --reason may not be empty");
    } else if (user == null) {
      throw new Failure(
          Failure.WRONG_CALL,
          "a void is a person's act: give --user with a reviewer's account, which `bpr user add` makes");
    }
    JsonNode records =
        server
            .client()
            .as(user, password(user))
            .post(
                "/api/v1/uploads/" + Urls.escape(upload.strip()) + "/void",
                HttpRequest.BodyPublishers.ofString(
                    JsonNodeFactory.instance.objectNode().put("reason", reason).toString()))
            .path("records");
    TextTable table = new TextTable(spec.commandLine().getOut(), "RECORD", "VERSION", "STATUS");
    records.forEach(
        record ->
            table.row(
                record.path("recordId").asText(),
                record.path("version").asText(),
                record.path("status").asText()));
    spec.commandLine()
        .getErr()
        .println("Voided the upload; " + Plural.count(table.finish(), "record") + " changed.");
    return 0;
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
