package io.batchledger.cli.remote;

import java.util.List;
import picocli.CommandLine.Command;

/** {@code bpr specifications}. */
@Command(
    name = "specifications",
    description =
        "Lists each version of a server's product specifications, with its state, sender and approver. `bpr ingest` sends one.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  bpr specifications", "  bpr specifications --json"})
public final class SpecificationsCommand extends ListingCommand {
  @Override
  String path() {
    return "/api/v1/specifications";
  }

  @Override
  List<String> columns() {
    return List.of(
        "SPECIFICATION=id",
        "VERSION=version",
        "STATE=state",
        "PRODUCTS=products",
        "SITE=site",
        "EFFECTIVE=effective",
        "SENDER=sender",
        "APPROVER=approver");
  }

  @Override
  String none() {
    return "No specifications.";
  }
}
