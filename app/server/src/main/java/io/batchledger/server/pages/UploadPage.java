package io.batchledger.server.pages;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.noscript;

import io.batchledger.ingest.source.Option;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.EnumSet;
import java.util.List;

/** Uploads through the API: a dry run shows what was understood before anything is published. */
final class UploadPage {
  private final Layout layout;

  UploadPage(Layout layout) {
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/upload", Access.PUBLISH, "Previews and publishes files.")
        .handle(this::show);
  }

  private void show(Context request) {
    layout.show(
        request,
        "Upload",
        NavigationItem.UPLOAD,
        Ui.heading(
            "Upload",
            "Event journals, historian and lab exports, spreadsheets, JSON Lines, B2MML and BatchML. Nothing is stored until you have seen the preview."),
        noscript(Ui.notice("warn", "Uploading needs JavaScript; or use bpr ingest.")),
        Ui.card(
            null,
            form(
                    Forms.labelled("Files", Forms.field("files", "file").isMultiple().isRequired()),
                    div(
                            Forms.choice(
                                "The rows are",
                                Option.AS.key(),
                                List.of("", "series", "results", "events", "batches"),
                                "Work it out",
                                null),
                            setting("Batch of all rows", Option.BATCH, ""),
                            setting("Equipment", Option.EQUIPMENT, ""),
                            setting(
                                "Zone of times that name none",
                                Option.ZONE,
                                "such as " + layout.times().name()))
                        .withClass("fields"),
                    Ui.fold(
                        "More options for tables",
                        div(each(
                                EnumSet.complementOf(
                                    EnumSet.of(
                                        Option.AS,
                                        Option.BATCH,
                                        Option.EQUIPMENT,
                                        Option.ZONE,
                                        Option.CLOSE)),
                                other -> setting(other.key(), other, "")))
                            .withClass("fields"),
                        Forms.labelled("Mapping file", Forms.field("mapping", "file"))),
                    Forms.tick(
                        Forms.field(Option.CLOSE.key(), "checkbox").withValue("true"),
                        "These batches have ended: close them"),
                    Forms.primary("Preview"))
                .withId("upload")),
        div().withId("previews").attr("aria-live", "polite"),
        Layout.module("upload.js"));
  }

  private static DomContent setting(String caption, Option option, String hint) {
    return Forms.labelled(caption, Forms.field(option.key(), "text").withPlaceholder(hint));
  }
}
