package io.batchledger.cli.remote;

import io.batchledger.remote.ApiClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpr rejected}. */
@Command(
    name = "rejected",
    description =
        "Lists the inputs that a server refused, oldest first. --json shows their values too.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr rejected --record B-1001",
      "  bpr rejected --since 2026-03-02T00:00:00Z --json"
    })
public final class RejectedCommand extends ListingCommand {
  @Option(names = "--record", paramLabel = "ID", description = "Only those that name this record.")
  private @Nullable String recordId;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "Only those refused at or after this time.")
  private @Nullable String since;

  @Override
  String path() {
    return ApiClient.query("/api/v1/rejected", "record", recordId, "since", since);
  }

  @Override
  List<String> columns() {
    return List.of(
        "RECEIVED=receivedAt",
        "SOURCE=source",
        "LINE=line",
        "RECORD=recordId",
        "MENDED=mended",
        "REASON=reason");
  }

  @Override
  String none() {
    return "No rejected inputs.";
  }
}
