package io.batchledger.reports.drawing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A canvas that writes SVG. All the product's SVG comes from here, with every text escaped. */
final class Svg implements Canvas {
  private final StringBuilder out = new StringBuilder();

  Svg(Drawing drawing) {
    out.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"drawing\" role=\"group\" font-family=\"system-ui, sans-serif\"");
    attribute("aria-label", drawing.title())
        .attribute("viewBox", "0 0 " + number(drawing.width()) + " " + number(drawing.height()));
    attribute("width", drawing.width())
        .attribute("height", drawing.height())
        .attribute("font-size", TEXT_SIZE);
    out.append('>');
    box(0, 0, drawing.width(), drawing.height(), Ink.PAPER, null);
  }

  String finish() {
    return out.append("</svg>").toString();
  }

  @Override
  public void box(
      double x, double y, double width, double height, Colour fill, @Nullable Colour edge) {
    out.append("<rect");
    attribute("x", x)
        .attribute("y", y)
        .attribute("width", width)
        .attribute("height", height)
        .attribute("fill", fill.css());
    if (edge != null) {
      attribute("stroke", edge.css()).attribute("rx", 3);
    }
    out.append("/>");
  }

  @Override
  public void line(Colour colour, double width, boolean dashed, double... points) {
    out.append("<polyline fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\"")
        .append(dashed ? " stroke-dasharray=\"4 4\"" : "");
    attribute("stroke", colour.css())
        .attribute("stroke-width", width)
        .attribute(
            "points", Arrays.stream(points).mapToObj(Svg::number).collect(Collectors.joining(" ")));
    out.append("/>");
  }

  @Override
  public void text(double x, double y, String text, Colour colour, Anchor anchor, boolean bold) {
    out.append("<text").append(bold ? " font-weight=\"600\"" : "");
    attribute("x", x)
        .attribute("y", y)
        .attribute("fill", colour.css())
        .attribute("text-anchor", anchor.name().toLowerCase(Locale.ROOT));
    out.append('>').append(Markup.escape(text)).append("</text>");
  }

  @Override
  public void link(@Nullable String href, String tooltip, Runnable content) {
    out.append(href == null ? "<g>" : "<a href=\"" + Markup.escape(href) + "\">")
        .append("<title>")
        .append(Markup.escape(tooltip))
        .append("</title>");
    content.run();
    out.append(href == null ? "</g>" : "</a>");
  }

  private Svg attribute(String name, double value) {
    return attribute(name, number(value));
  }

  private Svg attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(Markup.escape(value)).append('"');
    return this;
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).stripTrailingZeros().toPlainString();
  }
}
