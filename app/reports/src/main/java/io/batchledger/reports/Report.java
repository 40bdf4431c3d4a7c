package io.batchledger.reports;

import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.Review;
import io.batchledger.review.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;

/**
 * One version of a record, written for people. The same version, zone and seal give the same bytes.
 */
public record Report(Review review, ZoneId zone, SealState seal) {
  /** Leaves the stream open. */
  public void pdf(OutputStream out) throws IOException {
    PdfReport.write(this, new Contents(this).blocks(), out);
  }

  /** One file that loads nothing and runs no script. Leaves the stream open. */
  public void html(OutputStream out) throws IOException {
    HtmlReport.write(this, new Contents(this).blocks(), out);
  }

  String title() {
    return "Batch record " + review.summary().id();
  }

  /** What a page that is found alone must say of itself, beside the hash. */
  String pageLine() {
    Summary summary = review.summary();
    return (summary.version() == 0 ? "" : "Version " + summary.version() + " · ")
        + (summary.status().isEmpty() ? "" : summary.status() + " · ")
        + "Times in "
        + new SiteTime(zone).name();
  }

  String hashLine() {
    String hash = review.summary().hash();
    return (seal.broken() ? "SEAL BROKEN · " : "") + (hash == null ? "Not sealed" : "Hash " + hash);
  }
}
