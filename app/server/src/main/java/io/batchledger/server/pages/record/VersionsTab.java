package io.batchledger.server.pages.record;

import static j2html.TagCreator.code;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.Receipts;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.server.api.VersionSummary;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import org.jspecify.annotations.Nullable;

/** The seal, the chain of versions, and the uploads that fed them. */
final class VersionsTab {
  private static final int ROWS = 50;

  private final Archive archive;

  VersionsTab(Archive archive) {
    this.archive = archive;
  }

  DomContent of(RecordView view) {
    return Ui.all(seal(view), versions(view), sources(view));
  }

  private DomContent seal(RecordView view) {
    Seal seal = sealOf(view.version());
    String fault = view.examined().sealFault();
    return Ui.card(
        "Seal of version " + view.version().getVersion(),
        Ui.notice(
            fault == null ? "good" : "bad",
            span(
                Ui.all(
                    fault == null
                        ? "Every entry, the header and the signature of the seal key were verified at "
                        : fault + "; checked at ",
                    view.when(view.examined().checkedAt()),
                    ". ")),
            Forms.post(view.request(), view.page("verify"), Forms.submit("Verify again"))
                .withData("inline", "")),
        dl(
                dt("Hash"),
                dd(code(seal.hash())),
                dt("Entries"),
                dd(code(seal.entries())),
                dt("Version before"),
                dd(code(seal.prev())),
                dt("Key"),
                dd(
                    code(seal.keyId()),
                    text(" "),
                    Link.to("/api/v1/keys/current.pem").labelled("public keys")))
            .withClass("tree"));
  }

  private DomContent versions(RecordView view) {
    String cursor = Requests.cursor(view.request());
    int newest = cursor == null ? view.latest() : Requests.number("cursor", cursor, view.latest());
    Table table =
        new Table("Version", "Sealed", "Status", "#Entries", "Hash", "Chain", "Difference");
    Version version = find(view, newest);
    for (int number = newest; version != null && number > newest - ROWS; number--) {
      Version before = find(view, number - 1);
      boolean linked = sealOf(version).prev().equals(before == null ? Seal.NONE : before.getHash());
      table.row(
          Link.record(view.id()).with("version", number).labelled("Version " + number),
          view.when(version.getSealedAt()),
          Ui.status(version.getStatus()),
          Ui.number(VersionSummary.of(version).entries()),
          code(version.getHash().substring(0, 16) + "…").withTitle(version.getHash()),
          linked ? Ui.pill("good", number == 1 ? "first" : "linked") : Ui.pill("bad", "broken"),
          before == null
              ? null
              : Link.to("/records", view.id(), "difference")
                  .with("version", number)
                  .labelled("From version " + (number - 1)));
      version = before;
    }
    return Ui.card(
        "Versions",
        table.or("There are none."),
        Ui.pager(view.request(), newest > ROWS ? String.valueOf(newest - ROWS) : null));
  }

  private @Nullable Version find(RecordView view, int number) {
    return archive.records().version(view.id(), number).map(StoredVersion::version).orElse(null);
  }

  private DomContent sources(RecordView view) {
    Page<Receipts.Total> page =
        archive.receipts().of(view.id(), Requests.text(view.request(), "sources"), 200);
    Table table = new Table("Source", "Sender", "First received", "#Accepted", "#Duplicates", "");
    for (Receipts.Total source : page.items()) {
      table.row(
          source.name(),
          source.sender(),
          view.when(source.firstAt()),
          Ui.number(source.accepted()),
          Ui.number(source.duplicates()),
          view.isEditable() && source.upload() != null && source.accepted() > 0
              ? Ui.fold(
                  "Void",
                  view.act(
                      "voids",
                      Forms.hidden("upload", source.upload()),
                      Forms.lines("Reason", "reason"),
                      Forms.submit("Void all that it brought")))
              : null);
    }
    return Ui.card(
        "Sources",
        table.or("The ledger names none."),
        p(Ui.all(
                page.next() == null
                    ? null
                    : view.page("versions").with("sources", page.next()).labelled("More sources"),
                Link.to("/rejected")
                    .with("record", view.id())
                    .labelled("Inputs that were rejected for this record")))
            .withClass("links"));
  }

  private static Seal sealOf(Version version) {
    return Seal.parse(version.getChangeIndication())
        .orElseThrow(() -> new Problem(500, "version " + version.getVersion() + " has no seal"));
  }
}
