package io.batchledger.reports;

import static io.batchledger.reports.drawing.Markup.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.reports.drawing.Ink;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a report as one HTML file. */
final class HtmlReport {
  private static final String STYLE =
      """
      body { font: 14px/1.45 system-ui, sans-serif; max-width: 900px; margin: 2rem auto; padding: 0 1rem; }
      h1 { font-size: 1.8rem; margin: 0; overflow-wrap: anywhere; }
      h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; break-after: avoid; }
      table { width: 100%; border-collapse: collapse; table-layout: fixed; margin: .6rem 0; }
      th, td { text-align: left; vertical-align: top; padding: .35rem .5rem; border-bottom: 1px solid #d5dae0; white-space: pre-wrap; overflow-wrap: anywhere; }
      th { background: #f3f5f7; }
      tr, svg { break-inside: avoid; }
      small { display: block; }
      svg { display: block; max-width: 100%; height: auto; margin: .6rem 0; }
      footer { margin-top: 2rem; font-size: 12px; overflow-wrap: anywhere; }
      .banner { padding: .6rem .8rem; border-radius: 4px; font-weight: 600; overflow-wrap: anywhere; }
      @media print { body { font-size: 11px; margin: 0; print-color-adjust: exact; } }
      """;

  private final Writer out;

  private HtmlReport(Writer out) {
    this.out = out;
  }

  static void write(Masthead masthead, List<Block> blocks, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
            + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\"><title>"
            + escape(masthead.title())
            + "</title><style>\n"
            + STYLE);
    for (Ink ink : Ink.values()) {
      out.write(
          "."
              + ink
              + " { color: "
              + ink.css()
              + "; } .ON_"
              + ink
              + " { background: "
              + ink.css()
              + "; }\n");
    }
    // The hash line holds only our own words and hex digits, so it is safe in a style sheet.
    out.write(
        "@page { margin: 16mm; @bottom-left { content: \""
            + masthead.hashLine()
            + "\"; font: 8px sans-serif; }"
            + " @bottom-right { content: counter(page) \" of \" counter(pages); font: 8px sans-serif; } }\n</style></head>\n");
    out.write(
        "<body class=\"TEXT ON_PAPER\"><main><h1>"
            + escape(masthead.title())
            + "</h1><p class=\"MUTED\">"
            + escape(masthead.pageLine())
            + "<small>"
            + masthead.hashLine()
            + "</small></p>\n");
    HtmlReport html = new HtmlReport(out);
    for (Block block : blocks) {
      html.block(block);
    }
    out.write(
        "</main><footer class=\"MUTED\">" + masthead.hashLine() + "</footer></body></html>\n");
    out.flush();
  }

  private void block(Block block) throws IOException {
    if (block instanceof Block.Heading heading) {
      out.write("<h2>" + escape(heading.text()) + "</h2>\n");
    } else if (block instanceof Block.Paragraph paragraph) {
      out.write("<p class=\"" + paragraph.ink() + "\">" + escape(paragraph.text()) + "</p>\n");
    } else if (block instanceof Block.Banner banner) {
      out.write(
          "<p class=\"banner "
              + banner.ink()
              + " ON_"
              + banner.fill()
              + "\">"
              + escape(banner.text())
              + "</p>\n");
    } else if (block instanceof Block.Figure figure) {
      out.write(figure.drawing().svg() + "\n");
    } else if (block instanceof Block.Table table) {
      table(table);
    }
  }

  private void table(Block.Table table) throws IOException {
    out.write(
        table.widths().stream()
            .map(width -> "<col style=\"width: " + width + "%\">")
            .collect(Collectors.joining("", "<table><colgroup>", "</colgroup>")));
    if (!table.heads().isEmpty()) {
      out.write(
          table.heads().stream()
              .map(head -> "<th scope=\"col\">" + escape(head) + "</th>")
              .collect(Collectors.joining("", "<thead><tr>", "</tr></thead>")));
    }
    out.write("<tbody>\n");
    for (List<Block.Cell> row : table.rows()) {
      out.write(
          row.stream().map(HtmlReport::cell).collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    out.write("</tbody></table>\n");
  }

  private static String cell(Block.Cell cell) {
    return "<td class=\""
        + cell.ink()
        + "\">"
        + (cell.bold() ? "<b>" + escape(cell.text()) + "</b>" : escape(cell.text()))
        + (cell.note().isEmpty()
            ? ""
            : "<small class=\"MUTED\">" + escape(cell.note()) + "</small>")
        + "</td>";
  }
}
