package io.batchledger.reports;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.reports.drawing.Canvas;
import io.batchledger.reports.drawing.Colour;
import io.batchledger.reports.drawing.Drawing;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** A canvas on one page of a PDF, with the origin at the top left. */
final class PdfPage implements Canvas {
  private final PDPageContentStream out;
  private final PdfFont regular;
  private final PdfFont bold;

  private interface Operation {
    void run() throws IOException;
  }

  PdfPage(PDPageContentStream out, double height, PdfFont regular, PdfFont bold)
      throws IOException {
    this.out = out;
    this.regular = regular;
    this.bold = bold;
    out.saveGraphicsState();
    out.transform(new Matrix(1, 0, 0, -1, 0, (float) height));
    out.setLineJoinStyle(1);
  }

  void close() throws IOException {
    out.restoreGraphicsState();
    out.close();
  }

  void draw(Drawing drawing, double x, double y, double scale) throws IOException {
    out.saveGraphicsState();
    out.transform(new Matrix((float) scale, 0, 0, (float) scale, (float) x, (float) y));
    drawing.painter().accept(this);
    out.restoreGraphicsState();
  }

  @Override
  public void box(
      double x, double y, double width, double height, Colour fill, @Nullable Colour edge) {
    unchecked(
        () -> {
          fillWith(fill);
          strokeWith(requireNonNullElse(edge, fill), 0.75, false);
          out.addRect((float) x, (float) y, (float) width, (float) height);
          if (edge == null) {
            out.fill();
          } else {
            out.fillAndStroke();
          }
        });
  }

  @Override
  public void line(Colour colour, double width, boolean dashed, double... points) {
    unchecked(
        () -> {
          strokeWith(colour, width, dashed);
          out.moveTo((float) points[0], (float) points[1]);
          for (int i = 2; i < points.length; i += 2) {
            out.lineTo((float) points[i], (float) points[i + 1]);
          }
          out.stroke();
        });
  }

  @Override
  public void text(double x, double y, String text, Colour colour, Anchor anchor, boolean strong) {
    text(x, y, text, colour, anchor, strong, TEXT_SIZE);
  }

  void text(
      double x, double y, String text, Colour colour, Anchor anchor, boolean strong, double size) {
    PdfFont font = strong ? bold : regular;
    String shown = font.printable(text);
    double shift =
        anchor == Anchor.START ? 0 : font.width(shown, size) / (anchor == Anchor.MIDDLE ? 2 : 1);
    unchecked(
        () -> {
          fillWith(colour);
          out.beginText();
          out.setFont(font.font(), (float) size);
          out.setTextMatrix(new Matrix(1, 0, 0, -1, (float) (x - shift), (float) y));
          out.showText(shown);
          out.endText();
        });
  }

  private void fillWith(Colour colour) throws IOException {
    out.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
  }

  private void strokeWith(Colour colour, double width, boolean dashed) throws IOException {
    out.setStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
    out.setLineWidth((float) width);
    out.setLineDashPattern(dashed ? new float[] {4, 4} : new float[0], 0);
  }

  private static float part(Colour colour, int shift) {
    return (colour.rgb() >> shift & 0xff) / 255f;
  }

  private static void unchecked(Operation operation) {
    try {
      operation.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
