package io.batchledger.cli.remote;

import java.util.List;
import picocli.CommandLine.Command;

/** {@code bpr set-aside}. */
@Command(
    name = "set-aside",
    description =
        "Lists the messages that a server left out of the ledger and the internal topics, oldest first. --json shows their values too.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  bpr set-aside --json")
public final class SetAsideCommand extends ListingCommand {
  @Override
  String path() {
    return "/api/v1/set-aside";
  }

  @Override
  List<String> columns() {
    return List.of(
        "TIME=setAsideAt", "TOPIC=topic", "PARTITION=partition", "OFFSET=offset", "REASON=reason");
  }

  @Override
  String none() {
    return "No message was set aside.";
  }
}
