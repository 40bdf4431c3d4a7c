package io.batchledger.cli.export;

import io.batchledger.batchml.record.EntrySource;
import io.batchledger.failure.Failure;
import io.batchledger.remote.ApiClient;
import io.batchledger.review.Reviewer;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Fields;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which records to export. */
final class Filter {
  @Option(
      names = {"--material", "--product"},
      paramLabel = "ID",
      description = "Only batches of this product.")
  private @Nullable String material;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Only batches that ran at or after this time, or this day in UTC.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Only batches that ran at or before this time, or this day in UTC.")
  private @Nullable String to;

  /** The server's search for the same. */
  String query() {
    return ApiClient.query(
        "/api/v1/records",
        "material",
        material,
        "from",
        time("--from", from, false),
        "to",
        time("--to", to, true));
  }

  boolean admits(EntrySource record) throws IOException {
    Instant first = time("--from", from, false);
    Instant last = time("--to", to, true);
    if (material != null
        && !material.equals(Fields.text(record.header(), "MaterialDefinitionID"))) {
      return false;
    } else if (first == null && last == null) {
      return true;
    }
    Summary summary = Reviewer.review(record).summary();
    return summary.start() != null
        && (last == null || !summary.start().isAfter(last))
        && (first == null || summary.end() == null || !summary.end().isBefore(first));
  }

  private static @Nullable Instant time(String option, @Nullable String text, boolean endOfDay) {
    try {
      return text == null
          ? null
          : text.length() > 10
              ? OffsetDateTime.parse(text).toInstant()
              : LocalDate.parse(text)
                  .atTime(endOfDay ? LocalTime.MAX : LocalTime.MIN)
                  .toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new Failure(
          Failure.WRONG_CALL,
          option
              + " must be a day such as 2026-03-02, or a time with its zone such as 2026-03-02T08:00:00Z, not '"
              + text
              + "'",
          e);
    }
  }
}
