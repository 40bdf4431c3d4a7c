package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A document of any version that fits in memory, as valid V0600. For one of any size, see {@link
 * DocumentReader}.
 *
 * @param version the one that it was written in, such as V0401
 * @param warnings what was repaired, moved or left out, by line
 */
public record Document(Element root, String version, List<Warning> warnings) {
  /**
   * Reads to the end. The caller closes the stream.
   *
   * @throws DocumentException if it is not well-formed, is not B2MML, has a DOCTYPE or passes a
   *     limit
   */
  public static Document read(InputStream in) throws IOException {
    List<Warning> warnings = new ArrayList<>();
    DocumentReader.Result result =
        DocumentReader.read(in, warnings::add, (ancestors, piece) -> false);
    warnings.sort(Comparator.comparingInt(Warning::line));
    return new Document(result.root().toElement(), result.version(), List.copyOf(warnings));
  }

  public static Document read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  public static Document read(byte[] xml) throws IOException {
    return read(new ByteArrayInputStream(xml));
  }

  /**
   * An element that can be a document, made valid: children in the schema's order, required ones
   * filled in. For elements that the program builds, since it warns of nothing.
   */
  public static Element arranged(Element root) {
    Slot slot = Grammar.V0600.root(root.name());
    try {
      Node node = Node.of(root);
      new Repair(new Warnings(SchemaVersions.CURRENT, warning -> {}))
          .root(node, requireNonNull(slot, root.name()), 0);
      return node.toElement();
    } catch (DocumentException e) {
      throw new IllegalArgumentException(e.reason(), e);
    }
  }

  /** Writes an element as an indented document in UTF-8. */
  public static void write(Element root, OutputStream out) throws IOException {
    try (SpillBuffer none = new SpillBuffer()) {
      new NodeWriter(none).document(Node.of(root), out);
    }
  }

  /** What the document is about: the nouns of a transaction, or else the root. */
  public List<Element> nouns() {
    Element area = root.child("DataArea");
    return area == null ? List.of(root) : area.children().subList(1, area.children().size());
  }
}
