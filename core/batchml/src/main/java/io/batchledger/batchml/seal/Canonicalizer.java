package io.batchledger.batchml.seal;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Utf8Buffer;
import io.batchledger.batchml.xml.Xml;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamReader;

/**
 * Exclusive XML Canonicalization 1.0 of the parser events that it is given, less the blank text of
 * elements that have children. Whether blank text stays is known only at the next tag, so it is
 * written at once and taken back there.
 */
final class Canonicalizer {
  private final Utf8Buffer out = new Utf8Buffer();

  /** The declarations written by the open elements, as prefix and URI in turn. */
  private final List<String> declared = new ArrayList<>();

  private final int[] declaredBefore = new int[Xml.MAX_DEPTH + 2];
  private int depth;
  private int textStart;
  private boolean blank = true;
  private boolean childless;

  private record Attribute(String uri, String local, String prefix, String value) {}

  Utf8Buffer out() {
    return out;
  }

  void reset() {
    out.truncate(0);
    afterTag(false);
  }

  void text(XMLStreamReader reader) {
    blank = blank && reader.isWhiteSpace();
    out.text(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
  }

  /** Notes a child element that is left out of the form. */
  void omitChild() {
    dropBlankText();
    afterTag(false);
  }

  void start(XMLStreamReader reader) {
    dropBlankText();
    declaredBefore[depth++] = declared.size();
    out.markup('<');
    name(reader);
    String prefix = requireNonNullElse(reader.getPrefix(), "");
    String uri = requireNonNullElse(reader.getNamespaceURI(), "");
    if (reader.getAttributeCount() == 0) {
      declare(prefix, uri);
    } else {
      attributes(reader, prefix, uri);
    }
    out.markup('>');
    afterTag(true);
  }

  void end(XMLStreamReader reader) {
    if (!childless) {
      dropBlankText();
    }
    out.markup('<').markup('/');
    name(reader);
    out.markup('>');
    depth--;
    while (declared.size() > declaredBefore[depth]) {
      declared.remove(declared.size() - 1);
    }
    afterTag(false);
  }

  private void attributes(XMLStreamReader reader, String prefix, String uri) {
    Map<String, String> used = new TreeMap<>(Map.of(prefix, uri));
    List<Attribute> attributes = new ArrayList<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      Attribute attribute =
          new Attribute(
              requireNonNullElse(reader.getAttributeNamespace(i), ""),
              reader.getAttributeLocalName(i),
              requireNonNullElse(reader.getAttributePrefix(i), ""),
              reader.getAttributeValue(i));
      attributes.add(attribute);
      if (!attribute.prefix().isEmpty()) {
        used.put(attribute.prefix(), attribute.uri());
      }
    }
    used.forEach(this::declare);
    attributes.sort(Comparator.comparing(Attribute::uri).thenComparing(Attribute::local));
    for (Attribute a : attributes) {
      out.attribute(a.prefix().isEmpty() ? a.local() : a.prefix() + ":" + a.local(), a.value());
    }
  }

  private void declare(String prefix, String uri) {
    int at = declared.size() - 2;
    while (at >= 0 && !declared.get(at).equals(prefix)) {
      at -= 2;
    }
    if (!uri.equals(at < 0 ? "" : declared.get(at + 1))
        && !prefix.equals(XMLConstants.XML_NS_PREFIX)) {
      declared.add(prefix);
      declared.add(uri);
      out.attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri);
    }
  }

  private void name(XMLStreamReader reader) {
    String prefix = reader.getPrefix();
    if (prefix != null && !prefix.isEmpty()) {
      out.markup(prefix).markup(':');
    }
    out.markup(reader.getLocalName());
  }

  private void dropBlankText() {
    if (blank) {
      out.truncate(textStart);
    }
  }

  private void afterTag(boolean opened) {
    textStart = out.length();
    blank = true;
    childless = opened;
  }
}
