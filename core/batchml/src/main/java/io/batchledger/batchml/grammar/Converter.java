package io.batchledger.batchml.grammar;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Rewrites a document of any version and size as valid V0600. */
public final class Converter {
  private Converter() {}

  /**
   * Writes nothing until all is read, since the last element may belong first, and since a refused
   * document must leave no half result. A large document waits in a temporary file meanwhile.
   *
   * @return the version that it was written in
   * @throws DocumentException if the document is refused
   */
  public static String convert(InputStream in, OutputStream out, Consumer<Warning> warnings)
      throws IOException {
    try (SpillBuffer spool = new SpillBuffer()) {
      NodeWriter writer = new NodeWriter(spool);
      DocumentReader.Result result =
          DocumentReader.read(
              in,
              warnings,
              (ancestors, piece) -> {
                // A noun may hold stand-ins itself, and then is small.
                boolean whole = piece.children.stream().noneMatch(Converter::holdsStandIn);
                if (whole) {
                  writer.spool(piece, ancestors.size());
                }
                return whole;
              });
      writer.document(result.root(), out);
      return result.version();
    }
  }

  private static boolean holdsStandIn(Node node) {
    return node.standIn || (!node.children.isEmpty() && node.children.get(0).standIn);
  }
}
