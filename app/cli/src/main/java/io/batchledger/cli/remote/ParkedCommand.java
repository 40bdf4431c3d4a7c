package io.batchledger.cli.remote;

import java.util.List;
import picocli.CommandLine.Command;

/** {@code bpr parked}. */
@Command(
    name = "parked",
    description =
        "Lists the records, equipment and catalog whose rules failed, and whose inputs wait for `bpr retry`.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  bpr parked --json")
public final class ParkedCommand extends ListingCommand {
  @Override
  String path() {
    return "/api/v1/parked";
  }

  @Override
  List<String> columns() {
    return List.of("PARKED=parkedAt", "WHAT=what", "REASON=reason");
  }

  @Override
  String none() {
    return "Nothing is parked.";
  }
}
