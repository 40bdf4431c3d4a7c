package io.batchledger.cli.review;

import io.batchledger.archive.export.FileNames;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.failure.Failure;
import io.batchledger.reports.LaterVersion;
import io.batchledger.reports.Letterhead;
import io.batchledger.reports.Printable;
import io.batchledger.reports.Report;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Fields;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the report of a record's file, and writes it. */
public final class Reports {
  private Reports() {}

  public static Report of(
      Path record, ZoneId zone, Letterhead letterhead, @Nullable TrustedKeys keys)
      throws IOException {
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
      Review review = reviews.get(0);
      return new Report(
          review, zone, document.seal(keys), letterhead, laterBeside(record, review.summary()));
    }
  }

  /** The name of {@code out} chooses PDF or HTML. Nothing is written unless all could be. */
  public static void write(Printable document, Path out) throws IOException {
    boolean pdf = out.toString().toLowerCase(Locale.ROOT).endsWith(".pdf");
    WholeFile.write(out, pdf ? document::pdf : document::html);
  }

  static void checkName(Path out) {
    if (!out.toString().matches("(?is).*\\.(pdf|html?)")) {
      throw new Failure(Failure.WRONG_CALL, "--out must end in .pdf or .html: " + out);
    }
  }

  /** Offline, a later version is known only if its file lies in the same folder. */
  private static @Nullable LaterVersion laterBeside(Path record, Summary summary)
      throws IOException {
    String start = FileNames.stem(summary.id()) + ".v";
    Path folder = Objects.requireNonNull(record.toAbsolutePath().getParent());
    if (summary.hash() == null || !Files.isReadable(folder)) {
      return null;
    }
    LaterVersion latest = null;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.xml")) {
      for (Path file : files) {
        Element header = file.getFileName().toString().startsWith(start) ? header(file) : null;
        if (header != null
            && Summary.idOf(header).equals(summary.id())
            && Summary.versionOf(header) > (latest == null ? summary.version() : latest.number())) {
          latest =
              new LaterVersion(
                  Summary.versionOf(header), Fields.textOr("", header, "RecordStatus"));
        }
      }
    }
    return latest;
  }

  /** Null for a file that holds no record. */
  private static @Nullable Element header(Path file) throws IOException {
    try {
      return Files.isRegularFile(file) ? new RecordFile(file).header() : null;
    } catch (DocumentException e) {
      return null;
    }
  }
}
