package io.batchledger.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr cut}. */
@Command(
    name = "cut",
    description =
        "Seals a version of a record now, if it holds anything new, and names its latest version.",
    footerHeading = "%nExample:%n",
    footer = "  bpr cut B-1001")
public final class CutCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "ID", description = "The record: its batch ID, or site:batch.")
  private String recordId;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    JsonNode latest =
        server
            .client()
            .post(
                ApiClient.recordPath(recordId) + "/versions", HttpRequest.BodyPublishers.noBody());
    spec.commandLine()
        .getOut()
        .printf(
            "%s version %s, %s, hash %s%n",
            TextTable.printable(recordId),
            latest.path("version").asText(),
            latest.path("status").asText(),
            latest.path("hash").asText());
    return 0;
  }
}
