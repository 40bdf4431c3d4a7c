package io.batchledger.reports;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Canvas.Anchor;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jspecify.annotations.Nullable;

/** Lays a report out on A4 pages. */
final class PdfReport {
  private static final double LEFT = 42;
  private static final double WIDTH = PDRectangle.A4.getWidth() - 2 * LEFT;
  private static final double TOP = 46;
  private static final double BOTTOM = PDRectangle.A4.getHeight() - 62;
  private static final double SIZE = 8;
  private static final double LEADING = 10.5;
  private static final double PAD = 3.5;

  private record Line(String text, Ink ink, boolean bold) {}

  private final PDDocument document;
  private final PdfFont regular;
  private final PdfFont bold;
  private PdfPage page;
  private double y = TOP;

  private PdfReport(PDDocument document) throws IOException {
    this.document = document;
    this.regular = new PdfFont(document, false);
    this.bold = new PdfFont(document, true);
    document.addPage(new PDPage(PDRectangle.A4));
    this.page = open(document, 0, regular, bold);
  }

  static void write(Masthead masthead, List<Block> blocks, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.setDocumentId(0L);
      document.getDocumentInformation().setTitle(masthead.title());
      document.getDocumentInformation().setSubject(masthead.hashLine());
      document.getDocumentInformation().setCreator("BatchLedger");
      PdfReport pdf = new PdfReport(document);
      pdf.lines(masthead.title(), 19, Ink.TEXT, true);
      pdf.lines(masthead.pageLine(), 10, Ink.MUTED, false);
      pdf.y += 8;
      for (int i = 0; i < blocks.size(); i++) {
        pdf.block(blocks.get(i), i + 1 < blocks.size() ? blocks.get(i + 1) : null);
      }
      pdf.footers(masthead);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      document.save(whole);
      whole.writeTo(out);
    }
  }

  private void block(Block block, @Nullable Block next) throws IOException {
    if (block instanceof Block.Heading heading) {
      y += 12;
      need(
          24
              + (next instanceof Block.Figure figure
                  ? figure.drawing().height() * scale(figure.drawing())
                  : 70));
      lines(heading.text(), 12, Ink.TEXT, true);
      y += 4;
    } else if (block instanceof Block.Paragraph paragraph) {
      lines(paragraph.text(), SIZE, paragraph.ink(), false);
    } else if (block instanceof Block.Banner banner) {
      row(
          List.of(100),
          List.of(Cell.strong(banner.text(), banner.ink())),
          banner.fill(),
          List.of());
      y += 6;
    } else if (block instanceof Block.Figure figure) {
      double scale = scale(figure.drawing());
      need(figure.drawing().height() * scale);
      page.draw(figure.drawing(), LEFT, y, scale);
      y += figure.drawing().height() * scale + 6;
    } else if (block instanceof Block.Table table) {
      List<Cell> heads = table.heads().stream().map(head -> Cell.strong(head, Ink.TEXT)).toList();
      need(50);
      row(table.widths(), heads, Ink.WASH, List.of());
      for (List<Cell> row : table.rows()) {
        row(table.widths(), row, null, heads);
      }
      y += 5;
    }
  }

  /** A row stays on one page unless it is tall. Each new page repeats the heads. */
  private void row(List<Integer> widths, List<Cell> cells, @Nullable Ink fill, List<Cell> heads)
      throws IOException {
    List<List<Line>> columns =
        IntStream.range(0, cells.size())
            .mapToObj(i -> wrap(cells.get(i), WIDTH * widths.get(i) / 100 - 2 * PAD))
            .toList();
    int total = columns.stream().mapToInt(List::size).max().orElse(0);
    for (int done = 0; done < total; ) {
      if (need(Math.min(total - done, 12) * LEADING + 2 * PAD)) {
        row(widths, heads, Ink.WASH, List.of());
      }
      int count = Math.max(1, Math.min(total - done, (int) ((BOTTOM - y - 2 * PAD) / LEADING)));
      double height = count * LEADING + 2 * PAD;
      if (fill != null) {
        page.box(LEFT, y, WIDTH, height, fill, null);
      } else {
        page.line(Ink.RULE, 0.4, false, LEFT, y + height, LEFT + WIDTH, y + height);
      }
      double x = LEFT + PAD;
      for (int column = 0; column < columns.size(); x += WIDTH * widths.get(column++) / 100) {
        for (int i = done; i < Math.min(done + count, columns.get(column).size()); i++) {
          Line line = columns.get(column).get(i);
          page.text(
              x,
              y + PAD + SIZE + (i - done) * LEADING,
              line.text(),
              line.ink(),
              Anchor.START,
              line.bold(),
              SIZE);
        }
      }
      y += height;
      done += count;
    }
  }

  private List<Line> wrap(Cell cell, double width) {
    return Stream.concat(
            (cell.bold() ? bold : regular)
                .wrap(cell.text(), SIZE, width).stream()
                    .map(text -> new Line(text, cell.ink(), cell.bold())),
            regular.wrap(cell.note(), SIZE, width).stream()
                .map(text -> new Line(text, Ink.MUTED, false)))
        .toList();
  }

  private void lines(String text, double size, Ink ink, boolean strong) throws IOException {
    for (String line : (strong ? bold : regular).wrap(text, size, WIDTH)) {
      need(size * 1.35);
      page.text(LEFT, y + size, line, ink, Anchor.START, strong, size);
      y += size * 1.35;
    }
  }

  /** Starts a new page, and says so, unless this one has that much room. */
  private boolean need(double height) throws IOException {
    if (y + height <= BOTTOM) {
      return false;
    }
    page.close();
    document.addPage(new PDPage(PDRectangle.A4));
    page = open(document, document.getNumberOfPages() - 1, regular, bold);
    y = TOP;
    return true;
  }

  private void footers(Masthead masthead) throws IOException {
    page.close();
    int pages = document.getNumberOfPages();
    for (int i = 0; i < pages; i++) {
      PdfPage foot = open(document, i, regular, bold);
      foot.line(Ink.RULE, 0.5, false, LEFT, BOTTOM + 12, LEFT + WIDTH, BOTTOM + 12);
      foot.text(
          LEFT,
          BOTTOM + 24,
          Canvas.fit(masthead.title(), 420) + " · " + Canvas.fit(masthead.pageLine(), 480),
          Ink.MUTED,
          Anchor.START,
          false,
          7);
      foot.text(
          LEFT,
          BOTTOM + 34,
          masthead.hashLine(),
          masthead.warns() ? Ink.RED : Ink.MUTED,
          Anchor.START,
          false,
          7);
      foot.text(
          LEFT + WIDTH,
          BOTTOM + 34,
          "Page " + (i + 1) + " of " + pages,
          Ink.MUTED,
          Anchor.END,
          false,
          7);
      foot.close();
    }
  }

  private static double scale(Drawing drawing) {
    return Math.min(WIDTH / drawing.width(), (BOTTOM - TOP - 30) / drawing.height());
  }

  private static PdfPage open(PDDocument document, int index, PdfFont regular, PdfFont bold)
      throws IOException {
    return new PdfPage(
        new PDPageContentStream(
            document, document.getPage(index), PDPageContentStream.AppendMode.APPEND, true),
        PDRectangle.A4.getHeight(),
        regular,
        bold);
  }
}
