package io.batchledger.reports;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a report, in no particular medium. */
sealed interface Block {
  record Heading(String text) implements Block {}

  record Paragraph(String text, Ink ink) implements Block {}

  /** A sentence that stands out in a box. */
  record Banner(String text, Ink ink, Ink fill) implements Block {}

  record Figure(Drawing drawing) implements Block {}

  /**
   * Rows of cells.
   *
   * @param widths the columns' shares in percent
   * @param heads empty for a table that has no head
   */
  record Table(List<Integer> widths, List<String> heads, List<List<Cell>> rows) implements Block {}

  /**
   * A table's cell.
   *
   * @param note a second paragraph, in a quieter colour
   */
  record Cell(String text, Ink ink, boolean bold, String note) {
    static Cell of(@Nullable String text) {
      return new Cell(requireNonNullElse(text, ""), Ink.TEXT, false, "");
    }

    static Cell quiet(@Nullable String text) {
      return new Cell(requireNonNullElse(text, ""), Ink.MUTED, false, "");
    }

    static Cell strong(String text, Ink ink) {
      return new Cell(text, ink, true, "");
    }

    Cell over(@Nullable String second) {
      return new Cell(text, ink, bold, requireNonNullElse(second, ""));
    }
  }
}
