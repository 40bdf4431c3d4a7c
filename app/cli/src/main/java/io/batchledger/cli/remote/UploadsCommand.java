package io.batchledger.cli.remote;

import io.batchledger.remote.ApiClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpr uploads}. */
@Command(
    name = "uploads",
    description =
        "Lists what was sent to a server, a line a file, the newest first. `bpr void` takes one back.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  bpr uploads", "  bpr uploads --record B-1001 --json"})
public final class UploadsCommand extends ListingCommand {
  @Option(
      names = "--record",
      paramLabel = "ID",
      description = "Only those that reached this record.")
  private @Nullable String recordId;

  @Override
  String path() {
    return ApiClient.query("/api/v1/uploads", "record", recordId);
  }

  @Override
  List<String> columns() {
    return List.of(
        "UPLOAD=upload",
        "RECEIVED=firstAt",
        "SENDER=sender",
        "RECORDS=records",
        "NEW=inRecords",
        "ON EQUIPMENT=onEquipment",
        "DUPLICATES=duplicates",
        "VOIDED=voidedAt",
        "FILE=name");
  }

  @Override
  String none() {
    return "No uploads.";
  }
}
