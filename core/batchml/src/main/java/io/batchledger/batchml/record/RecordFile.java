package io.batchledger.batchml.record;

import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A V0600 record in a file, alone or wrapped in a Show. It holds one entry in memory at a time, and
 * does not check the seal. What cannot be read throws {@link DocumentException}.
 */
public final class RecordFile implements EntrySource {
  private static final String RECORD = Container.NESTED_RECORD.element();

  private final ByteSource source;
  private final int index;

  /** The file's first record. */
  public RecordFile(Path file) {
    this(ByteSource.of(file), 0);
  }

  /** The record at that place, from 0, among those that the document holds side by side. */
  public RecordFile(ByteSource source, int index) {
    this.source = source;
    this.index = index;
  }

  @Override
  public Element header() throws IOException {
    Element.Builder header = Element.named(RECORD);
    read(
        reader -> {
          while (nextChild(reader) && containerAt(reader) == null) {
            header.add(Xml.element(reader));
          }
        });
    return header.build();
  }

  @Override
  public void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor)
      throws IOException {
    read(
        reader -> {
          while (nextChild(reader)) {
            Container container = containerAt(reader);
            if (container == null || !containers.contains(container)) {
              Xml.skip(reader);
            } else if (container == Container.NESTED_RECORD) {
              visitor.accept(container, Xml.element(reader));
            } else {
              while (nextChild(reader)) {
                visitor.accept(container, Xml.element(reader));
              }
            }
          }
        });
  }

  private interface Reading {
    void from(XMLStreamReader record) throws XMLStreamException;
  }

  private void read(Reading reading) throws IOException {
    try (InputStream in = source.open()) {
      XMLStreamReader reader = Xml.reader(in);
      int passed = 0;
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == DTD) {
          throw DocumentException.doctype(reader.getLocation().getLineNumber());
        }
        if (event == START_ELEMENT && containerAt(reader) == Container.NESTED_RECORD) {
          if (passed++ == index) {
            reading.from(reader);
            return;
          }
          Xml.skip(reader);
        }
      }
      throw new DocumentException(0, "holds no V0600 BatchProductionRecord");
    } catch (XMLStreamException e) {
      throw DocumentException.of(e, 0);
    }
  }

  private static @Nullable Container containerAt(XMLStreamReader reader) {
    return Element.NAMESPACE.equals(reader.getNamespaceURI())
        ? Container.named(reader.getLocalName())
        : null;
  }

  private static boolean nextChild(XMLStreamReader reader) throws XMLStreamException {
    int event = reader.next();
    while (event != START_ELEMENT && event != END_ELEMENT) {
      event = reader.next();
    }
    return event == START_ELEMENT;
  }
}
