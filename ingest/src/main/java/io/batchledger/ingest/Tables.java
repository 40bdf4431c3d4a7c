package io.batchledger.ingest;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Delimited;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.grid.JsonRecords;
import io.batchledger.ingest.grid.Workbook;
import io.batchledger.ingest.historian.PiWebApi;
import io.batchledger.ingest.json.JsonLines;
import io.batchledger.ingest.source.Format;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.specification.FileSpecifications;
import io.batchledger.ingest.table.Sections;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Everything that is rows and columns: delimited text, workbooks, and vendors' JSON. The {@link
 * Planner} decides how each table is read.
 */
final class Tables implements Format {

  private static boolean isVendorJson(Source source) {
    return !source.head().contains("\"kind\"")
        && (JsonRecords.isIn(source) || PiWebApi.isIn(source));
  }

  @Override
  public boolean recognises(Source source) {
    if (source.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw new RefusedException(
          "it is an old Excel file, or a workbook with a password; save it as xlsx with no password, or as CSV");
    }
    boolean binary =
        source.head().chars().limit(2000).filter(c -> c > 0 && c < '\t').count() > 4
            || source.startsWith('%', 'P', 'D', 'F');
    return isWorkbook(source)
        || isVendorJson(source)
        || (!binary
            && !JsonLines.isJson(source)
            && !new JsonLines().recognises(source)
            && Delimited.of(source) != null);
  }

  private static boolean isWorkbook(Source source) {
    return source.startsWith('P', 'K', 3, 4);
  }

  @Override
  public void read(Source source, Output out) throws IOException {
    FileSpecifications specifications = new FileSpecifications(source.options());
    try {
      if (isWorkbook(source)) {
        readWorkbook(source, specifications, out);
      } else {
        Grid grid = grid(source, out);
        if (!(grid instanceof Delimited && specifications.take(grid))) {
          Planner.read(Planner.plan(Sections.of(grid, source.options(), out)));
        }
      }
      specifications.sendTo(out);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Grid grid(Source source, Output out) {
    if (isVendorJson(source)) {
      boolean edge = JsonRecords.isEdge(source);
      boolean records = edge || !PiWebApi.isIn(source);
      out.note(
          edge ? "DeltaV Edge JSON" : records ? "an array of JSON objects" : "PI Web API JSON");
      return records ? new JsonRecords(source) : new PiWebApi(source);
    }
    Delimited text = requireNonNull(Delimited.of(source));
    out.note(
        "cells divided by "
            + Map.of('\t', "tabs", ';', "semicolons", ',', "commas")
                .getOrDefault(text.separator(), "\"" + text.separator() + "\""));
    return text;
  }

  private static void readWorkbook(Source source, FileSpecifications specifications, Output out)
      throws IOException {
    Path unpacked = source.plainFile().isPresent() ? null : Files.createTempFile("bpr-", ".xlsx");
    try {
      if (unpacked != null) {
        try (InputStream in = source.open();
            OutputStream copy = Files.newOutputStream(unpacked)) {
          in.transferTo(copy);
        }
      }
      try (Workbook book =
          Workbook.open(unpacked != null ? unpacked : source.plainFile().orElseThrow())) {
        out.note("xlsx");
        // Every sheet is planned before any is read, since a refusal must come before the first
        // input.
        Planner.read(planSheets(book, source.options(), specifications, out));
      }
    } finally {
      if (unpacked != null) {
        Files.delete(unpacked);
      }
    }
  }

  private static List<Planner.Plan> planSheets(
      Workbook book, Options options, FileSpecifications specifications, Output out)
      throws IOException {
    String wanted = options.get(Option.SHEET);
    List<Planner.Plan> plans = new ArrayList<>();
    for (Grid sheet : book.sheets()) {
      if (wanted != null && !wanted.equalsIgnoreCase(sheet.sheet())) {
        continue;
      }
      try {
        if ((wanted != null || !book.isHidden(sheet)) && specifications.take(sheet)) {
          continue;
        }
        List<Table> tables =
            wanted == null && book.isHidden(sheet) ? null : Sections.of(sheet, options, out);
        if (tables == null
            || (wanted == null
                && book.sheets().size() > 1
                && tables.stream().noneMatch(Sections::looksLikeData))) {
          out.note(
              "sheet "
                  + sheet.sheet()
                  + " skipped, as it "
                  + (tables == null ? "is hidden" : "holds no table of data"));
        } else {
          out.note("sheet " + sheet.sheet());
          plans.addAll(Planner.plan(tables));
        }
      } catch (RefusedException e) {
        throw book.sheets().size() == 1
            ? e
            : e.within(
                "sheet " + sheet.sheet(),
                wanted == null ? "; --sheet NAME reads one sheet only" : "");
      }
    }
    if (plans.isEmpty() && specifications.isEmpty()) {
      throw new RefusedException(
          (wanted == null
                  ? "no sheet holds a table of data"
                  : "it has no sheet " + Words.quote(wanted))
              + "; give --sheet with one of "
              + book.sheets().stream().map(Grid::sheet).collect(Collectors.joining(", ")));
    }
    return plans;
  }
}
