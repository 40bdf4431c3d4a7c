package io.batchledger.cli.remote;

import io.batchledger.remote.ApiClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpr list}. */
@Command(
    name = "list",
    description = "Lists a server's records, each at its latest version.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr list --status 'In Review'",
      "  bpr list --material 'Syrup 120 ml' --from 2026-03-01T00:00:00Z --json"
    })
public final class ListCommand extends ListingCommand {
  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description = "A part of the ID, lot, material, campaign, recipe or order.")
  private @Nullable String search;

  @Option(
      names = "--status",
      paramLabel = "STATUS",
      description = "In Process, In Review, Approved, Rejected or Cancelled.")
  private @Nullable String status;

  @Option(names = "--site", paramLabel = "ID", description = "Only batches of this site.")
  private @Nullable String site;

  @Option(names = "--material", paramLabel = "ID", description = "Only batches of this product.")
  private @Nullable String material;

  @Option(names = "--lot", paramLabel = "ID", description = "Only batches of this lot.")
  private @Nullable String lot;

  @Option(names = "--campaign", paramLabel = "ID", description = "Only batches of this campaign.")
  private @Nullable String campaign;

  @Option(
      names = "--equipment",
      paramLabel = "ID",
      description = "Only batches that used this equipment.")
  private @Nullable String equipment;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Only batches that ran at or after this time.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Only batches that ran at or before this time.")
  private @Nullable String to;

  @Option(
      names = "--unsealed",
      description = "List instead the records that hold entries which no version shows yet.")
  private boolean unsealed;

  @Override
  String path() {
    return ApiClient.query(
        unsealed ? "/api/v1/unsealed" : "/api/v1/records",
        "q",
        search,
        "status",
        status,
        "site",
        site,
        "material",
        material,
        "lot",
        lot,
        "campaign",
        campaign,
        "equipment",
        equipment,
        "from",
        from,
        "to",
        to);
  }

  @Override
  List<String> columns() {
    return unsealed
        ? List.of("RECORD=id")
        : List.of(
            "RECORD=id",
            "VERSION=version",
            "STATUS=status",
            "ENTRIES=entries",
            "MATERIAL=materialId",
            "LOT=lotId",
            "SEALED=sealedAt");
  }

  @Override
  String none() {
    return unsealed
        ? "Everything is sealed."
        : "No sealed record matches. Batches that are still running show with --unsealed.";
  }
}
