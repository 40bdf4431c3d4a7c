package io.batchledger.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.cli.options.ServerOptions;
import io.batchledger.cli.print.TextTable;
import io.batchledger.failure.Failure;
import io.batchledger.input.Route;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr retry}. */
@Command(
    name = "retry",
    description =
        "Lets what is parked go on with the inputs that waited. Exits with 1 if it fails again.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  bpr retry", "  bpr retry B-1001 --reject --user admin1"})
public final class RetryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "ID",
      arity = "0..1",
      description = "A record. Default: all that is parked, equipment and the catalog too.")
  private @Nullable String recordId;

  @Option(
      names = "--reject",
      description =
          "Reject each input that fails again, and go on with the rest. Its record gets a notice. Where there are accounts, --user must be an admin.")
  private boolean reject;

  @Mixin private AccountOptions account;

  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    String path =
        ApiClient.query(
            "/api/v1/parked/retry",
            "route",
            recordId == null ? null : Route.record(recordId),
            "reject",
            reject);
    JsonNode result =
        account.signIn(server.client()).post(path, HttpRequest.BodyPublishers.noBody());
    JsonNode again = result.path("parked");
    for (JsonNode item : again) {
      spec.commandLine()
          .getErr()
          .println(
              TextTable.printable(
                  item.path("what").asText()
                      + " is parked again: "
                      + item.path("reason").asText()));
    }
    int retried = result.path("retried").asInt();
    spec.commandLine()
        .getOut()
        .println(
            retried == 0
                ? "Nothing is parked."
                : (retried - again.size()) + " of " + retried + " went on.");
    return again.isEmpty() ? 0 : Failure.FAILED;
  }
}
