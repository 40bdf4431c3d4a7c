package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import java.io.ByteArrayInputStream;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;

/** Admits an entry to a record only if it is valid V0600 as it stands. */
public final class EntryCheck {
  private static final Type RECORD = Grammar.V0600.type(Container.NESTED_RECORD.element());

  private EntryCheck() {}

  /**
   * Parses one entry of the container, or a nested record.
   *
   * @throws IllegalArgumentException naming the first thing that is wrong, and its line
   */
  public static Element parse(Container container, byte[] xml) {
    Consumer<Warning> refuse =
        warning -> {
          // What follows the last semicolon is the repair, which is not made here.
          String cause = warning.message().replaceFirst("; [^;]*$", "");
          throw new IllegalArgumentException(
              "not valid V0600: line " + warning.line() + ": " + cause);
        };
    try {
      NodeParser parser = new NodeParser(new ByteArrayInputStream(xml), false, refuse);
      Node entry = parser.open();
      if (!entry.name.equals(container.entryElement())
          || !parser.namespace().equals(Element.NAMESPACE)) {
        throw new IllegalArgumentException(
            "an entry of "
                + container.element()
                + " must be a "
                + container.entryElement()
                + " in the namespace "
                + Element.NAMESPACE);
      }
      parser.fill(entry);
      parser.finish();
      new Repair(new Warnings(SchemaVersions.CURRENT, refuse))
          .root(entry, Slot.alone(entry.name, typeOf(container)), 0);
      return entry.toElement();
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException(DocumentException.of(e, 1).getMessage(), e);
    } catch (DocumentException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  static Type typeOf(Container container) {
    Type type = requireNonNull(RECORD.slot(container.element())).type();
    return container == Container.NESTED_RECORD ? type : type.slots.get(0).type();
  }
}
