package io.batchledger.server.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.fieldset;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.noscript;
import static j2html.TagCreator.option;
import static j2html.TagCreator.section;
import static j2html.TagCreator.select;
import static j2html.TagCreator.template;

import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.table.Field;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Routes;
import io.batchledger.server.upload.UploadPages;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Uploads through the API: a dry run shows what was understood before anything is published. The
 * script copies one card for each file, so that options belong to that file alone.
 */
final class UploadPage {
  private static final List<Option> USUAL =
      List.of(Option.AS, Option.BATCH, Option.EQUIPMENT, Option.ZONE);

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
        UploadPages.tabs(request, false),
        noscript(Ui.notice("warn", "Uploading needs JavaScript; or use bpr ingest.")),
        Ui.card(
            null,
            form(div(
                        Forms.labelled("Files", Forms.field("files", "file").isMultiple()),
                        Forms.labelled(
                            "A saved mapping, if you have one", Forms.field("mapping", "file")))
                    .withClass("fields"))
                .withId("upload")),
        div().withId("previews"),
        template(card()).withId("card"),
        template(roles()).withId("roles"),
        Layout.module("upload.js"));
  }

  private DomContent card() {
    return section(
            h2(),
            form(
                fieldset(
                    div(each(USUAL, this::setting)).withClass("fields"),
                    Ui.fold(
                        "More about this file",
                        div(each(EnumSet.complementOf(EnumSet.copyOf(USUAL)), this::setting))
                            .withClass("fields")))),
            div().withClass("reading").attr("aria-live", "polite"),
            div().withClass("outcome").attr("aria-live", "polite"),
            div(
                    button("Publish this file").withClass("primary publish").isDisabled(),
                    button("Save as a mapping").withClass("save").isDisabled(),
                    button("Remove").withClass("remove"))
                .withClass("links"))
        .withClass("card upload");
  }

  private DomContent setting(Option option) {
    if (option.choices().contains("true")) {
      return Forms.tick(Forms.field(option.key(), "checkbox").withValue("true"), caption(option));
    } else if (option.choices().isEmpty()) {
      return Forms.labelled(
          caption(option),
          Forms.field(option.key(), "text")
              .withCondPlaceholder(option == Option.ZONE, "such as " + layout.times().name()));
    }
    return Forms.labelled(
        caption(option),
        select(
                option("Work it out").withValue(""),
                each(option.choices(), value -> option(option.meaningOf(value)).withValue(value)))
            .withName(option.key()));
  }

  private static DomContent roles() {
    return select(
        option("Not settled").withValue("").isDisabled(),
        each(
            Stream.of(Field.values())
                // It needs a code, so only the answer to a doubt can give it.
                .filter(field -> field != Field.REVERSAL)
                .sorted(
                    Comparator.comparing(field -> field.meaning().replaceFirst("^(the|an?) ", "")))
                .map(field -> option(field.meaning()).withValue(field.mappingName()))));
  }

  private static String caption(Option option) {
    return switch (option) {
      case AS -> "The rows are";
      case BATCH -> "Batch of all rows";
      case BATCH_COLUMN -> "Column that names the batch";
      case EQUIPMENT -> "Equipment of all rows";
      case TAG -> "Tag of readings that name none";
      case TIME_COLUMN -> "Column that holds the time";
      case TIME_UNIT -> "Times that are numbers count";
      case ORIGIN -> "Start of elapsed time";
      case ZONE -> "Time zone";
      case DATE_ORDER -> "Order of dates";
      case REPEATED_HOUR -> "Which of autumn's repeated hours";
      case DECIMAL -> "Decimal mark";
      case GOOD_QUALITY -> "Quality codes that mean good";
      case ENCODING -> "Text encoding";
      case SEPARATOR -> "What divides the cells";
      case HEADER_ROW -> "Line that names the columns";
      case ACROSS -> "Columns of a lab sheet";
      case PARTIAL -> "Read it although it looks cut short";
      case CLOSE -> "These batches have ended: close them";
      default ->
          Character.toUpperCase(option.key().charAt(0))
              + option.key().substring(1).replace('-', ' ');
    };
  }
}
