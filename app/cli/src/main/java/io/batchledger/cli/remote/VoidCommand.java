package io.batchledger.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.remote.Urls;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.concurrent.Callable;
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

  @Mixin private AccountOptions account;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    if (reason.isBlank() || upload.isBlank()) {
      throw new Failure(Failure.WRONG_CALL, "--upload and --reason may not be empty");
    } else if (!account.isGiven()) {
      throw new Failure(
          Failure.WRONG_CALL,
          "a void is a person's act: give --user with a reviewer's account, which `bpr user add` makes");
    }
    JsonNode records =
        account
            .signIn(server.client())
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
}
