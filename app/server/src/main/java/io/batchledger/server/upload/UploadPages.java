package io.batchledger.server.upload;

import static j2html.TagCreator.p;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.Uploads;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pages that list uploads, and that show what a void would reach before it is given. */
public final class UploadPages {
  private static final int ROWS = 100;

  private final Archive archive;
  private final Layout layout;

  UploadPages(Archive archive, Layout layout) {
    this.archive = archive;
    this.layout = layout;
  }

  /** The tabs that the Upload page shares with the list. */
  public static DomContent tabs(Context request, boolean listing) {
    return Ui.tabs(
        "Uploads",
        Stream.concat(
            Caller.of(request).may(Access.PUBLISH)
                ? Stream.of(Ui.tab(Link.to("/upload"), "New upload", !listing))
                : Stream.empty(),
            Stream.of(Ui.tab(Link.to("/uploads"), "Earlier uploads", listing))));
  }

  void list(Context request) {
    Page<Uploads.Received> page =
        archive.uploads().list(Requests.text(request, "record"), Requests.cursor(request), ROWS);
    Table table =
        new Table(
            "Received",
            "File",
            "Sender",
            "#Records",
            "#New in records",
            "#New on equipment",
            "#Duplicates",
            "Action");
    for (Uploads.Received upload : page.items()) {
      Link link = Link.to("/uploads", upload.upload());
      table.row(
          layout.when(upload.firstAt()),
          Ui.all(link.labelled(upload.name()), Ui.under(upload.upload())),
          upload.sender(),
          Ui.number(upload.records()),
          Ui.number(upload.inRecords()),
          Ui.number(upload.onEquipment()),
          Ui.number(upload.duplicates()),
          upload.voidedAt() != null
              ? Ui.pill("warn", "Voided")
              : Caller.of(request).may(Access.REVIEW)
                  ? link.labelled("Void…").withClass("button")
                  : null);
    }
    layout.show(
        request,
        "Uploads",
        NavigationItem.UPLOAD,
        Ui.heading(
            "Uploads", "Each file that was sent, the newest first. A reading counts as one input."),
        tabs(request, true),
        Forms.filters("Filter", Forms.filter(request, "Record", "record", "search")),
        Ui.card(null, table.or("There is no such upload.")),
        Ui.pager(request, page.next()));
  }

  void one(Context request) {
    Uploads.Received upload = UploadVoids.find(archive.uploads(), request.pathParam("id"));
    Page<String> records = Ui.page(request, archive.uploads().recordsOf(upload.upload()), ROWS);
    Table table = new Table("Record", "Status");
    for (String id : records.items()) {
      table.row(
          Link.record(id).labelled(id),
          archive
              .records()
              .latest(id)
              .map(latest -> Ui.status(latest.version().getStatus()))
              .orElse(null));
    }
    layout.show(
        request,
        upload.name(),
        NavigationItem.UPLOAD,
        Ui.heading(upload.name(), "Upload " + upload.upload()),
        tabs(request, true),
        Ui.card(
            null,
            Ui.facts(
                "Received",
                layout.when(upload.firstAt()),
                "Sender",
                upload.sender(),
                "Records",
                Ui.number(upload.records()),
                "New in records",
                Ui.number(upload.inRecords()),
                "New on equipment",
                Ui.number(upload.onEquipment()),
                "Duplicates",
                Ui.number(upload.duplicates())),
            voiding(request, upload)),
        Ui.card("Records that it reached", table.or("It has reached no record.")),
        Ui.pager(request, records.next()));
  }

  private @Nullable DomContent voiding(Context request, Uploads.Received upload) {
    if (upload.voidedAt() != null) {
      return Ui.notice(
          "warn",
          "Voided by " + upload.voidedBy() + " at ",
          layout.when(upload.voidedAt()),
          ": " + upload.reason());
    } else if (!Caller.of(request).may(Access.REVIEW)) {
      return null;
    }
    return Forms.post(
            request,
            Link.to("/uploads", upload.upload(), "void"),
            p(
                "Voiding takes what only this upload brought out of every record, and out of the data that waits for a batch. Each record that changes gets a new version with one finding, and loses its signatures. Earlier versions stay."),
            Forms.lines("Reason", "reason"),
            Forms.primary("Void this upload"))
        .attr("data-inline")
        .withId("void");
  }
}
