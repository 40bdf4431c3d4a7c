package io.batchledger.batchml.grammar;

import org.jspecify.annotations.Nullable;

/** What stands in for a required element that a document lacks. It never looks like real data. */
final class Fillers {
  /** The clock never stands in for a missing time. */
  static final String NO_TIME = "0001-01-01T00:00:00Z";

  private Fillers() {}

  /** The least that is valid in the slot; null where only an invented number would be. */
  static @Nullable Node of(Slot slot, int line) {
    Node node = new Node(slot.name(), line);
    node.slot = slot;
    Type type = slot.type();
    type.requiredAttributes.forEach(name -> node.setAttribute(name, ""));
    if (slot.nillable()) {
      node.nil = true;
    } else if (type.form == null) {
      for (Slot inner : type.slots) {
        if (inner.required() && inner.rank() == inner.index()) {
          Node child = of(inner, line);
          if (child == null) {
            return null;
          }
          node.add(child);
        }
      }
    } else if (!type.values.isEmpty()) {
      node.text = "Other";
    } else if (type.form == Form.DATE_TIME) {
      node.text = NO_TIME;
    } else if (slot.name().equals("TagIndex")) {
      node.text = "0";
    } else if (type.form != Form.STRING) {
      return null;
    }
    return node;
  }

  /** Ends the sentence "written …". */
  static String describe(Node filler) {
    if (filler.nil) {
      return "as nil";
    }
    return filler.text.isEmpty() ? "empty" : "as " + filler.text;
  }

  /** A BatchValue of plain text. */
  static Node constant(String name, Node valueString) {
    int line = valueString.line;
    return new Node(name, line)
        .add(valueString)
        .add(new Node("DataInterpretation", line, "Constant"))
        .add(new Node("DataType", line, "string"))
        .add(new Node("UnitOfMeasure", line));
  }
}
