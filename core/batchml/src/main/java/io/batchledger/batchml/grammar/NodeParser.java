package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Xml;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Turns parser events into nodes, within limits. What is not in a B2MML namespace gets a name with
 * a colon, which no slot has.
 */
final class NodeParser {
  static final int MAX_ELEMENTS = 1_000_000;
  static final int MAX_CHARACTERS = 32 << 20;

  private final XMLStreamReader reader;
  private final Consumer<Warning> warnings;
  private final Set<String> strangeNamespaces = new HashSet<>();

  /** The parser lets characters that XML 1.0 forbids through in XML 1.1 and in other encodings. */
  private final boolean checkCharacters;

  private final @Nullable Wrapper wrapper;
  private final String namespace;
  private long elements;
  private long characters;

  /** Moves to the root's start tag, or with {@code unwrap} to that of the B2MML document in it. */
  NodeParser(InputStream in, boolean unwrap, Consumer<Warning> warnings)
      throws XMLStreamException, DocumentException {
    this.reader = Xml.reader(in, fault -> warnings.accept(new Warning(1, fault, true)));
    this.warnings = warnings;
    checkCharacters = "1.1".equals(reader.getVersion()) || !"UTF-8".equals(reader.getEncoding());
    for (int event = reader.next(); event != START_ELEMENT; event = reader.next()) {
      if (event == DTD) {
        throw DocumentException.doctype(reader.getLocation().getLineNumber());
      }
    }
    wrapper = unwrap && !Wrapper.isAbsent(reader) ? Wrapper.enter(reader) : null;
    namespace = requireNonNullElse(reader.getNamespaceURI(), "");
  }

  String namespace() {
    return namespace;
  }

  int line() {
    return reader.getLocation().getLineNumber();
  }

  /** A mark of what is held in memory, for {@link #release}. */
  long held() {
    return elements << 32 | characters;
  }

  /** Notes that all that was read since the mark has been let go. */
  void release(long mark) {
    elements = mark >>> 32;
    characters = mark & 0xFFFFFFFFL;
  }

  /** The element whose start tag the parser stands on, without its content. */
  Node open() throws DocumentException {
    Node node = new Node(reader.getLocalName(), line());
    if (++elements > MAX_ELEMENTS) {
      throw tooLarge("1,000,000 elements");
    }
    String uri = requireNonNullElse(reader.getNamespaceURI(), "");
    if (!uri.equals(namespace)) {
      if (!uri.isEmpty() && SchemaVersions.of(uri) == null) {
        node.name = foreign(reader.getPrefix(), node.name);
      } else if (strangeNamespaces.add(uri)) {
        warnings.accept(
            new Warning(
                node.line,
                node.name + " is not in the root's namespace; read as if it were",
                true));
      }
    }
    for (int i = 0, count = reader.getAttributeCount(); i < count; i++) {
      addAttribute(node, i);
    }
    return node;
  }

  /** Reads the whole content of an opened element. */
  Node fill(Node node) throws XMLStreamException, DocumentException {
    while (nextChild(node)) {
      node.add(fill(open()));
    }
    return node;
  }

  /** Gathers text up to the next tag, and tells whether that one opens a child. */
  boolean nextChild(Node parent) throws XMLStreamException, DocumentException {
    int event = reader.next();
    if (isText(event) && !parent.children.isEmpty() && reader.isWhiteSpace()) {
      event = reader.next();
    }
    String text = "";
    if (isText(event)) {
      text = checked(reader.getText());
      event = reader.next();
    }
    if (event != START_ELEMENT && event != END_ELEMENT) {
      StringBuilder pieces = new StringBuilder(text);
      for (; event != START_ELEMENT && event != END_ELEMENT; event = reader.next()) {
        pieces.append(isText(event) ? checked(reader.getText()) : "");
      }
      text = pieces.toString();
    }
    if (event == END_ELEMENT && parent.children.isEmpty() && parent.text.isEmpty()) {
      parent.text = text;
    } else if (text.isBlank()) {
      characters -= text.length();
    } else {
      // Text between elements becomes a child of its own, which no slot takes.
      elements++;
      parent.add(new Node(Strays.TEXT, line(), text));
    }
    return event == START_ELEMENT;
  }

  /** Reads past the root, so that whatever is wrong there is found. */
  void finish() throws XMLStreamException, DocumentException {
    if (wrapper != null) {
      wrapper.leave(warnings);
    }
    while (reader.hasNext()) {
      reader.next();
    }
    reader.close();
  }

  private void addAttribute(Node node, int i) throws DocumentException {
    String uri = requireNonNullElse(reader.getAttributeNamespace(i), "");
    String name = reader.getAttributeLocalName(i);
    String value = checked(reader.getAttributeValue(i));
    if (uri.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
      node.nil |= name.equals("nil") && Set.of("true", "1").contains(value.strip());
    } else {
      elements++;
      node.setAttribute(uri.isEmpty() ? name : foreign(reader.getAttributePrefix(i), name), value);
    }
  }

  private String checked(String text) throws DocumentException {
    characters += text.length();
    if (characters > MAX_CHARACTERS) {
      throw tooLarge("32 MiB of text");
    }
    if (checkCharacters && !Canonical.canHold(text)) {
      throw new DocumentException(line(), "holds a character that XML 1.0 does not allow");
    }
    return text;
  }

  private DocumentException tooLarge(String limit) {
    return new DocumentException(
        line(), "passes a limit: more than " + limit + " in one entry or item; split it");
  }

  private static String foreign(@Nullable String prefix, String name) {
    return (prefix == null || prefix.isEmpty() ? "extension" : prefix) + ":" + name;
  }

  private static boolean isText(int event) {
    return event == CHARACTERS || event == SPACE || event == CDATA;
  }
}
