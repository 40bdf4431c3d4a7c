package io.batchledger.batchml.validate;

import io.batchledger.batchml.grammar.DocumentReader;
import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.DigestSet;
import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Says what is wrong with a document of any version and size. */
public final class Validator {
  private final Consumer<Warning> report;

  /** The keys of the pieces seen so far, for each parent that is still open. */
  private final IdentityHashMap<Node, DigestSet> siblings = new IdentityHashMap<>();

  private RecordLinks record = new RecordLinks();

  private Validator(Consumer<Warning> report) {
    this.report = report;
  }

  /**
   * Reports what the reader has to repair, and then what is wrong beyond the schema. The order is
   * only roughly that of the lines.
   *
   * @return the document's version
   * @throws DocumentException if it cannot be read at all
   */
  public static String validate(InputStream in, Consumer<Warning> report) throws IOException {
    Validator validator = new Validator(report);
    DocumentReader.Result result = DocumentReader.read(in, report, validator::piece);
    validator.whole(result.root());
    return result.version();
  }

  private boolean piece(List<Node> ancestors, Node piece) {
    Node parent = ancestors.get(ancestors.size() - 1);
    if (Container.named(parent.name()) != null) {
      record.add(piece, report);
    } else if (!parent.name().equals("DataArea")) {
      checkRepeat(piece, siblings.computeIfAbsent(parent, unused -> new DigestSet()));
    }
    whole(piece);
    siblings.remove(piece);
    return true;
  }

  private void whole(Node node) {
    if (node.name().equals("BatchProductionRecord")) {
      record.finish(node, report);
      record = new RecordLinks();
    }
    walk(node, node);
  }

  private void walk(Node node, Node top) {
    if (node.children().isEmpty()) {
      return;
    }
    DataTypes.check(node, report);
    TimeOrder.check(node, report);
    Links.check(node, top, report);
    DigestSet seen = null;
    for (Node child : node.children()) {
      if (child.child("ID") != null) {
        seen = seen == null ? new DigestSet() : seen;
        checkRepeat(child, seen);
      }
      walk(child, top);
    }
  }

  /** Versions of one recipe share an ID, and so do the control recipes of different batches. */
  private void checkRepeat(Node node, DigestSet seen) {
    String id = node.textOf("ID");
    if (!id.isEmpty()
        && !node.name().equals("OtherInformation")
        && !seen.add(
            String.join("\0", node.name(), id, node.textOf("Version"), node.textOf("BatchID")))) {
      report.accept(
          new Warning(
              node.line(),
              "another " + node.name() + " here has the ID " + Warning.quote(id),
              true));
    }
  }
}
