package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * Reads a document of any version as valid V0600 without holding all of it. Envelopes, records and
 * lists are read child by child; each entry or item of theirs is a piece, which is read whole,
 * repaired, and offered to a listener.
 */
public final class DocumentReader {
  private static final Pattern LISTS =
      Pattern.compile("(?!(GR)?Other).*(Information|Schedule|Performance|List|Library)");

  /** Sees pieces in the order in which they end. A record in a transaction is a piece too. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Tells whether the piece is taken, so that the reader can forget it.
     *
     * @param ancestors from the root to the piece's parent. They have their V0600 names, but their
     *     other children are not yet complete or repaired
     */
    boolean take(List<Node> ancestors, Node piece) throws IOException;
  }

  /** The root, less the pieces that were taken, and the version that it was written in. */
  public record Result(Node root, String version) {}

  private final NodeParser parser;
  private final Repair repair;
  private final Listener listener;
  private final List<Node> ancestors = new ArrayList<>();

  private DocumentReader(NodeParser parser, Repair repair, Listener listener) {
    this.parser = parser;
    this.repair = repair;
    this.listener = listener;
  }

  /**
   * Reads to the end. The caller closes the stream.
   *
   * @throws DocumentException if it is not well-formed, is not B2MML, has a DOCTYPE or passes a
   *     limit
   */
  public static Result read(InputStream in, Consumer<Warning> warnings, Listener listener)
      throws IOException {
    NodeParser parser = null;
    try {
      parser = new NodeParser(in, true, warnings);
      Node root = parser.open();
      String version = versionOf(root, parser.namespace(), warnings);
      Slot slot = Aliases.root(root.name);
      if (slot == null) {
        throw new DocumentException(
            root.line, root.name + " is no kind of document that B2MML or BatchML V0600 has");
      }
      root.name = slot.name();
      Repair repair = new Repair(new Warnings(version, warnings));
      new DocumentReader(parser, repair, listener).content(root, slot.type());
      parser.finish();
      repair.root(root, slot, 0);
      return new Result(root, version);
    } catch (XMLStreamException e) {
      throw DocumentException.of(e, parser == null ? 1 : parser.line());
    }
  }

  private static String versionOf(Node root, String namespace, Consumer<Warning> warnings) {
    String version = requireNonNullElse(SchemaVersions.of(namespace), SchemaVersions.CURRENT);
    if (version.equals(SchemaVersions.CURRENT) && !namespace.equals(Element.NAMESPACE)) {
      warnings.accept(new Warning(root.line, "the namespace should be " + Element.NAMESPACE, true));
    }
    return version;
  }

  private void content(Node node, Type type) throws XMLStreamException, IOException {
    if (!streams(node, type)) {
      parser.fill(node);
      return;
    }
    ancestors.add(node);
    while (parser.nextChild(node)) {
      long held = parser.held();
      Node child = parser.open();
      Slot slot = repair.slotFor(child, type);
      if (slot == null
          || slot.type().form != null
          || (!slot.repeats() && !slot.type().isList() && node.child(child.name) != null)) {
        node.add(parser.fill(child));
        continue;
      }
      int mark = repair.mark();
      content(child, slot.type());
      if (!repair.element(child, slot, node, mark)) {
        continue;
      }
      if (slot.repeats() && listener.take(ancestors, child)) {
        parser.release(held);
        standIn(node, child);
      } else {
        node.add(child);
      }
    }
    ancestors.remove(ancestors.size() - 1);
  }

  private boolean streams(Node node, Type type) {
    String parent = ancestors.isEmpty() ? "" : ancestors.get(ancestors.size() - 1).name;
    if (parent.isEmpty() || parent.equals("DataArea")) {
      return type.slot("DataArea") != null
          || type.isEntry()
          || (type.form == null && LISTS.matcher(type.name).matches());
    }
    return node.name.equals("DataArea")
        || (parent.equals("BatchProductionRecord") && type.isList());
  }

  /** One stand-in covers a run of pieces, so that memory does not grow with their number. */
  private static void standIn(Node parent, Node piece) {
    Node last = parent.children.isEmpty() ? null : parent.children.get(parent.children.size() - 1);
    if (last == null
        || !last.standIn
        || !last.name.equals(piece.name)
        || last.spooledTo != piece.spooledFrom) {
      last = new Node(piece.name, piece.line);
      last.standIn = true;
      last.slot = piece.slot;
      last.spooledFrom = piece.spooledFrom;
      parent.add(last);
    }
    last.spooledTo = piece.spooledTo;
  }
}
