package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.DocumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Another vocabulary's elements around one B2MML document, such as a SOAP envelope or an MTConnect
 * asset. They are left out, and each of their values is announced.
 */
final class Wrapper {
  /** So that a large document of another kind is still refused quickly. */
  private static final int MAX_EVENTS = 2_000;

  private static final String XSLT = "http://www.w3.org/1999/XSL/Transform";

  private final XMLStreamReader reader;
  private final List<String> path = new ArrayList<>();
  private final List<Warning> leftOut = new ArrayList<>();

  private Wrapper(XMLStreamReader reader) {
    this.reader = reader;
  }

  /** Whether the root that the reader stands on is itself in B2MML's vocabulary, or may be. */
  static boolean isAbsent(XMLStreamReader reader) {
    String namespace = namespaceOf(reader);
    return namespace.isEmpty()
        ? Aliases.root(reader.getLocalName()) != null
        : SchemaVersions.of(namespace) != null && !reader.getLocalName().matches("B2MML|BatchML");
  }

  /**
   * Moves from the root's start tag to that of the document within.
   *
   * @throws DocumentException if there is none
   */
  static Wrapper enter(XMLStreamReader reader) throws XMLStreamException, DocumentException {
    Wrapper wrapper = new Wrapper(reader);
    String root = reader.getLocalName();
    String namespace = namespaceOf(reader);
    int line = wrapper.line();
    wrapper.note();
    if (namespace.equals(XSLT) || !wrapper.seek() || !wrapper.isAtDocument()) {
      throw new DocumentException(
          line,
          "not B2MML or BatchML: the root is "
              + root
              + " in "
              + (namespace.isEmpty()
                  ? "no namespace"
                  : "the namespace " + Warning.quote(namespace)));
    }
    String message = root + " is not B2MML; only the " + reader.getLocalName() + " in it was read";
    wrapper.leftOut.add(0, new Warning(line, message, false));
    return wrapper;
  }

  /** Moves from the inner document's end tag to the wrapper's. */
  void leave(Consumer<Warning> warnings) throws XMLStreamException, DocumentException {
    if (seek()) {
      throw new DocumentException(
          line(),
          reader.getLocalName()
              + " is a second B2MML document in "
              + path.get(0)
              + "; give each a file of its own");
    }
    if (!path.isEmpty()) {
      throw new DocumentException(
          line(), path.get(0) + " holds much besides B2MML; give that a file of its own");
    }
    leftOut.forEach(warnings);
  }

  /** Moves to the next start tag in a B2MML namespace, and tells whether there was one. */
  private boolean seek() throws XMLStreamException {
    for (int events = 0; events < MAX_EVENTS && !path.isEmpty(); events++) {
      reader.next();
      if (reader.isStartElement() && SchemaVersions.of(namespaceOf(reader)) != null) {
        return true;
      }
      note();
    }
    return false;
  }

  private boolean isAtDocument() {
    Slot slot = Aliases.root(reader.getLocalName());
    return slot != null && slot.type().form == null;
  }

  private void note() {
    if (reader.isStartElement()) {
      path.add(reader.getLocalName());
      for (int i = 0; i < reader.getAttributeCount(); i++) {
        announce("@" + reader.getAttributeLocalName(i), reader.getAttributeValue(i));
      }
    } else if (reader.isEndElement()) {
      path.remove(path.size() - 1);
    } else if (reader.isCharacters() || reader.getEventType() == XMLStreamReader.CDATA) {
      announce("", reader.getText());
    }
  }

  private void announce(String step, String value) {
    if (!value.isBlank() && leftOut.size() < 2 * MAX_EVENTS) {
      String what = String.join("/", path) + step + " " + Warning.quote(value);
      leftOut.add(new Warning(line(), what + " " + Strays.EXTENSION + "; left out", false));
    }
  }

  private int line() {
    return reader.getLocation().getLineNumber();
  }

  private static String namespaceOf(XMLStreamReader reader) {
    return requireNonNullElse(reader.getNamespaceURI(), "");
  }
}
