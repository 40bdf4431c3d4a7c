package io.batchledger.cli.review;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.failure.Failure;
import io.batchledger.reports.Report;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the report of a record's file. */
public final class Reports {
  private Reports() {}

  /**
   * The name of {@code out} chooses PDF or HTML. Nothing is written unless the whole report could
   * be made.
   */
  public static Report write(Path record, Path out, ZoneId zone, @Nullable TrustedKeys keys)
      throws IOException {
    String name = out.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(pdf|html?)")) {
      throw new Failure(Failure.WRONG_CALL, "--out must end in .pdf or .html: " + out);
    }
    try (RecordDocument document = RecordDocument.open(record)) {
      List<Review> reviews = document.each(Reviewer::review);
      if (reviews.size() > 1) {
        throw new Failure(
            Failure.WRONG_CALL,
            record
                + ": holds "
                + reviews.size()
                + " records, and a report is of one; fetch it alone with `bpr get`");
      }
      Report report = new Report(reviews.get(0), zone, document.seal(keys));
      WholeFile.write(out, name.endsWith(".pdf") ? report::pdf : report::html);
      return report;
    }
  }
}
