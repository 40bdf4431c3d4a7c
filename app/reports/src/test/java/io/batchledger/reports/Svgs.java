package io.batchledger.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Fields;
import java.util.List;

/** Reads SVG with an XML parser, so that broken markup fails a test. */
public final class Svgs {
  private Svgs() {}

  public static List<Element> all(String svg, String element) {
    return Fields.descendants(Xml.parse(svg.getBytes(UTF_8)), element);
  }

  public static List<String> texts(String svg, String element) {
    return all(svg, element).stream().map(Element::text).toList();
  }

  public static List<String> links(String svg) {
    return all(svg, "a").stream().map(link -> link.attributes().get("href")).toList();
  }

  public static double number(Element element, String attribute) {
    return Double.parseDouble(element.attributes().get(attribute));
  }
}
