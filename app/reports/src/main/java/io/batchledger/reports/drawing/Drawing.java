package io.batchledger.reports.drawing;

import java.util.function.Consumer;

/**
 * A picture that can be painted on any canvas.
 *
 * @param title what a screen reader says of it
 */
public record Drawing(String title, double width, double height, Consumer<Canvas> painter) {
  /** The width that fills a page. */
  public static final double FULL = 860;

  /**
   * As an SVG element with no style sheet or style attribute, which a content security policy would
   * refuse.
   */
  public String svg() {
    Svg svg = new Svg(this);
    painter.accept(svg);
    return svg.finish();
  }
}
