package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Streams a record as JSON, under V0600's own names. The grammar fixes the shape, so that a client
 * never has to test for it: what may repeat is always an array, and text is always a string, with
 * its digits. Attributes stand beside their element, as {@code "Name@attribute"}.
 */
public final class RecordJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
  private static final Type RECORD = Grammar.V0600.type("BatchProductionRecord");

  private final JsonGenerator json;
  private @Nullable Container open;

  private RecordJson(JsonGenerator json) {
    this.json = json;
  }

  /** Leaves the stream open. */
  public static void write(EntrySource record, OutputStream out) throws IOException {
    // It is closed only on success: closing would complete the brackets of a broken document.
    RecordJson writer = new RecordJson(JSON.createGenerator(out));
    writer.json.writeStartObject();
    writer.members(record.header(), RECORD);
    try {
      record.forEach(EnumSet.allOf(Container.class), writer::entry);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    writer.closeContainer();
    writer.json.writeEndObject();
    writer.json.writeRaw('\n');
    writer.json.close();
  }

  private void entry(Container container, Element entry) {
    try {
      if (container != open) {
        closeContainer();
        open = container;
        json.writeFieldName(container.element());
        if (container != Container.NESTED_RECORD) {
          json.writeStartArray();
        }
      }
      value(entry, EntryCheck.typeOf(container));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void closeContainer() throws IOException {
    if (open != null && open != Container.NESTED_RECORD) {
      json.writeEndArray();
    }
  }

  private void value(Element element, Type type) throws IOException {
    if (element.nil()) {
      json.writeNull();
    } else if (type.form != null) {
      json.writeString(element.text());
    } else if (type.isList() && Container.named(element.name()) != null) {
      json.writeStartArray();
      for (Element entry : element.children()) {
        value(entry, type.slots.get(0).type());
      }
      json.writeEndArray();
    } else {
      json.writeStartObject();
      members(element, type);
      json.writeEndObject();
    }
  }

  private void members(Element parent, Type type) throws IOException {
    Map<String, List<Element>> byName = new LinkedHashMap<>();
    parent
        .children()
        .forEach(
            child -> byName.computeIfAbsent(child.name(), name -> new ArrayList<>(2)).add(child));
    for (List<Element> same : byName.values()) {
      Slot slot = requireNonNull(type.slot(same.get(0).name()), "a record is valid V0600");
      field(slot.name(), slot, same, element -> value(element, slot.type()));
      Set<String> attributes = new TreeSet<>();
      same.forEach(element -> attributes.addAll(element.attributes().keySet()));
      for (String attribute : attributes) {
        field(
            slot.name() + "@" + attribute,
            slot,
            same,
            element -> json.writeString(element.attributes().get(attribute)));
      }
    }
  }

  private interface Part {
    void write(Element element) throws IOException;
  }

  private void field(String name, Slot slot, List<Element> elements, Part part) throws IOException {
    json.writeFieldName(name);
    if (slot.repeats()) {
      json.writeStartArray();
    }
    for (Element element : elements) {
      part.write(element);
    }
    if (slot.repeats()) {
      json.writeEndArray();
    }
  }
}
