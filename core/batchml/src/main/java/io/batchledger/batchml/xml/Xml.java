package io.batchledger.batchml.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;

/** The one XML parser factory: no DTD, no external entity, bounded depth and text. */
public final class Xml {
  public static final int MAX_DEPTH = 200;
  public static final int MAX_TEXT = 8 << 20;

  private static final XMLInputFactory FACTORY = factory();

  private Xml() {}

  /** A streaming reader. It reports a DOCTYPE as an event, which the caller must refuse. */
  public static XMLStreamReader reader(InputStream in) throws XMLStreamException {
    return reader(in, fault -> {});
  }

  /** The same, telling of what it had to mend in the XML declaration. */
  public static XMLStreamReader reader(InputStream in, Consumer<String> faults)
      throws XMLStreamException {
    try {
      return FACTORY.createXMLStreamReader(Prolog.mended(in, faults));
    } catch (IOException e) {
      throw new XMLStreamException(e.getMessage(), e);
    }
  }

  /** Parses a small document, or throws IllegalArgumentException. */
  public static Element parse(byte[] xml) {
    try {
      XMLStreamReader reader = FACTORY.createXMLStreamReader(new ByteArrayInputStream(xml));
      reader.nextTag();
      Element element = element(reader);
      reader.close();
      return element;
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException("not well-formed XML: " + e.getMessage(), e);
    }
  }

  /** Reads from the start tag that the reader stands on to its end tag. Namespaces are ignored. */
  public static Element element(XMLStreamReader reader) throws XMLStreamException {
    String name = reader.getLocalName();
    Map<String, String> attributes = reader.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
    boolean nil = false;
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String namespace = reader.getAttributeNamespace(i);
      if (namespace == null || namespace.isEmpty()) {
        attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
      } else if (namespace.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
          && reader.getAttributeLocalName(i).equals("nil")) {
        nil = Set.of("true", "1").contains(reader.getAttributeValue(i).strip());
      }
    }
    StringBuilder text = new StringBuilder(0);
    List<Element> children = new ArrayList<>(0);
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(element(reader));
      } else if (children.isEmpty()
          && (reader.isCharacters() || event == XMLStreamConstants.CDATA)) {
        text.append(reader.getText());
      }
    }
    return new Element(name, attributes, children.isEmpty() ? text.toString() : "", children, nil);
  }

  /** Moves from the start tag that the reader stands on to its end tag. */
  public static void skip(XMLStreamReader reader) throws XMLStreamException {
    ((XMLStreamReader2) reader).skipElement();
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, MAX_TEXT);
    return factory;
  }
}
