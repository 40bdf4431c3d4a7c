package io.batchledger.batchml.grammar;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Utf8Buffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;

/**
 * Writes nodes as indented XML. Pieces can be written ahead into a spool, and are copied from
 * there.
 */
final class NodeWriter {
  private static final String[] INDENTS =
      IntStream.range(0, 40).mapToObj(depth -> "\n" + "  ".repeat(depth)).toArray(String[]::new);

  private final SpillBuffer spool;

  NodeWriter(SpillBuffer spool) {
    this.spool = spool;
  }

  void spool(Node piece, int depth) throws IOException {
    Utf8Buffer tail = spool.tail();
    piece.spooledFrom = spool.length();
    write(piece, depth, tail, OutputStream.nullOutputStream());
    piece.spooledTo = spool.length();
  }

  void document(Node root, OutputStream out) throws IOException {
    Utf8Buffer xml = new Utf8Buffer().markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    write(root, 0, xml, out);
    xml.markup('\n').drainTo(out);
  }

  private void write(Node node, int depth, Utf8Buffer xml, OutputStream out) throws IOException {
    if (node.standIn) {
      xml.drainTo(out);
      spool.copy(node.spooledFrom, node.spooledTo, out);
      return;
    }
    String indent = INDENTS[Math.min(depth, INDENTS.length - 1)];
    xml.markup(indent).markup('<').markup(node.name);
    if (depth == 0) {
      xml.attribute("xmlns", Element.NAMESPACE);
    }
    if (!node.attributes.isEmpty()) {
      new TreeMap<>(node.attributes)
          .forEach((name, value) -> xml.attribute(name, Canonical.legal(value)));
    }
    if (node.nil) {
      xml.attribute("xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
      xml.attribute("xsi:nil", "true");
    }
    if (node.text.isEmpty() && node.children.isEmpty()) {
      xml.markup("/>");
      return;
    }
    xml.markup('>');
    if (node.children.isEmpty()) {
      // Text from the parser (it has a line number) is legal XML. Other text may need escapes.
      xml.text(node.line > 0 ? node.text : Canonical.legal(node.text));
    } else {
      for (Node child : node.children) {
        write(child, depth + 1, xml, out);
      }
      xml.markup(indent);
    }
    xml.markup("</").markup(node.name).markup('>');
  }
}
