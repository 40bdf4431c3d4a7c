package io.batchledger.reports;

import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.Review;
import io.batchledger.review.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * One version of a record, written for people. The same components give the same bytes.
 *
 * @param later null if no later version is known
 */
public record Report(
    Review review, ZoneId zone, SealState seal, Letterhead letterhead, @Nullable LaterVersion later)
    implements Printable {

  @Override
  public void pdf(OutputStream out) throws IOException {
    PdfReport.write(masthead("Batch record"), Contents.of(this), out);
  }

  @Override
  public void html(OutputStream out) throws IOException {
    HtmlReport.write(masthead("Batch record"), Contents.of(this), out);
  }

  Masthead masthead(String kind) {
    Summary summary = review.summary();
    String hash = summary.hash();
    return new Masthead(
        kind + " " + summary.id(),
        (summary.version() == 0 ? "" : "Version " + summary.version() + " · ")
            + (summary.status().isEmpty() ? "" : summary.status() + " · ")
            + "Times in "
            + new SiteTime(zone).name(),
        (seal.broken() ? "SEAL BROKEN · " : "")
            + (later == null ? "" : "NOT THE LATEST VERSION · ")
            + (hash == null ? "Not sealed" : "Hash " + hash),
        seal.broken() || later != null);
  }

  /** The site in the record's ID, or else that of the letterhead. */
  @Nullable String site() {
    Summary summary = review.summary();
    String end = ":" + summary.batchId();
    return summary.id().endsWith(end)
        ? summary.id().substring(0, summary.id().length() - end.length())
        : letterhead.site();
  }

  /** The product's name with its material ID, or whichever is known. */
  @Nullable String product() {
    String id = review.summary().materialId();
    String name = review.conformance() == null ? null : review.conformance().product();
    return name == null ? id : id == null ? name : name + " (" + id + ")";
  }
}
