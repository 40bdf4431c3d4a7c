package io.batchledger.cli.remote;

import io.batchledger.remote.ApiClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpr waiting}. */
@Command(
    name = "waiting",
    description =
        "Lists readings and events that name only equipment and that no batch has claimed.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  bpr waiting --equipment R-101", "  bpr waiting --expired"})
public final class WaitingCommand extends ListingCommand {
  @Option(names = "--equipment", paramLabel = "ID", description = "Only that of this equipment.")
  private @Nullable String equipment;

  @Option(
      names = "--expired",
      description = "Only the days of which something has expired unclaimed.")
  private boolean expired;

  @Override
  String path() {
    return ApiClient.query("/api/v1/waiting", "equipment", equipment, "expired", expired);
  }

  @Override
  List<String> columns() {
    return List.of(
        "DAY=day",
        "SITE=site",
        "EQUIPMENT=equipmentId",
        "TAG=tag",
        "WAITING=waiting",
        "EXPIRED=expired",
        "EXPIRES=expiresAt");
  }

  @Override
  String none() {
    return expired ? "Nothing has expired unclaimed." : "Nothing is waiting for a batch.";
  }
}
