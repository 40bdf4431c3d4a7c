package io.batchledger.server.pages.record;

import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.seal.Difference;
import io.batchledger.batchml.seal.RecordDiff;
import io.batchledger.review.entry.Listing;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.html.ElementTree;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What a version added to an earlier one, changed in it and took from it. */
final class DifferencePage {
  private static final int SHOWN = 500;

  private final Desk desk;

  DifferencePage(Desk desk) {
    this.desk = desk;
  }

  DomContent of(RecordView view) throws IOException {
    String asked = Requests.text(view.request(), "against");
    int number =
        asked == null
            ? view.version().getVersion() - 1
            : Requests.number("against", asked, view.latest());
    StoredVersion before =
        desk.archive()
            .records()
            .version(view.id(), number)
            .orElseThrow(() -> new Problem(404, "there is no version before the first"));
    Listing<Difference> differences = compare(before, view.stored());
    Table table = new Table("Entry", "Difference", "Content");
    for (Difference difference : differences.items()) {
      boolean gone = difference.kind() == Difference.Kind.GONE;
      Link entry =
          gone
              ? Link.to("/records", view.id(), "entry")
                  .with("version", number)
                  .with("id", difference.entryId())
              : view.entry(difference.entryId());
      table.row(
          Ui.all(
              entry.labelled(difference.entryId()),
              Ui.under(
                  difference.container() == null
                      ? "Header"
                      : ElementTree.words(difference.container().element()))),
          Ui.pill(
              gone ? "bad" : difference.kind() == Difference.Kind.ADDED ? "good" : "warn",
              difference.kind().name().toLowerCase(Locale.ROOT)),
          DifferenceDetail.of(difference, before, view));
    }
    return Ui.all(
        Forms.filters(
            "Compare",
            Forms.hidden("version", view.version().getVersion()),
            Forms.filter(view.request(), "With another version", "against", "number")),
        Ui.card(
            "From version " + number + " to version " + view.version().getVersion(),
            table.or("They are the same.")),
        differences.omitted() == 0
            ? null
            : Ui.notice(
                "info",
                Ui.number(differences.omitted())
                    + " more entries differ. Download both versions, and bpr diff lists them all."));
  }

  private Listing<Difference> compare(StoredVersion before, StoredVersion after)
      throws IOException {
    Path older = Files.createTempFile(desk.spool(), "older", null);
    Path newer = older.resolveSibling(older.getFileName() + ".newer");
    try {
      Listing.Builder<Difference> differences = new Listing.Builder<>(SHOWN);
      RecordDiff.compare(copy(before, older), copy(after, newer), differences);
      return differences.build();
    } finally {
      Files.deleteIfExists(older);
      Files.deleteIfExists(newer);
    }
  }

  private static Path copy(StoredVersion version, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 65_536)) {
      version.writeTo(out);
    }
    return file;
  }
}
