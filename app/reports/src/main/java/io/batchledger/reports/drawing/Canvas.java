package io.batchledger.reports.drawing;

import org.jspecify.annotations.Nullable;

/** What a drawing is made of. The origin is at the top left. */
public interface Canvas {
  /** The height of text, in the units of the drawing. */
  double TEXT_SIZE = 12;

  /** Which part of a text stands at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  void box(double x, double y, double width, double height, Colour fill, @Nullable Colour edge);

  /** A line through points given as x, y, x, y and so on. */
  void line(Colour colour, double width, boolean dashed, double... points);

  /** The position is that of the baseline. */
  void text(double x, double y, String text, Colour colour, Anchor anchor, boolean bold);

  /** Gives what is drawn a tooltip and a link, where the medium has them. */
  default void link(@Nullable String href, String tooltip, Runnable content) {
    content.run();
  }

  /** A line that ends in an arrowhead. */
  default void arrow(Colour colour, boolean dashed, double... points) {
    line(colour, 1, dashed, points);
    int n = points.length;
    double x = points[n - 2];
    double y = points[n - 1];
    double angle = Math.atan2(y - points[n - 3], x - points[n - 4]);
    line(
        colour,
        1,
        false,
        x - 6 * Math.cos(angle - 0.5),
        y - 6 * Math.sin(angle - 0.5),
        x,
        y,
        x - 6 * Math.cos(angle + 0.5),
        y - 6 * Math.sin(angle + 0.5));
  }

  /** Cuts a text to about that width. */
  static String fit(String text, double width) {
    int most = Math.max(1, (int) (width / (TEXT_SIZE * 0.58)));
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
