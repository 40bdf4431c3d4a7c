package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.DocumentException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a tree of nodes valid V0600, and warns of each thing that it changes. What is valid already
 * stays as it is, so that a sealed record still verifies.
 */
final class Repair {
  private static final Comparator<Node> BY_RANK =
      Comparator.comparingInt(node -> slotOf(node).rank());

  private final Warnings warnings;
  private final Strays strays;
  private final Shapes shapes;
  private final TextRepair texts;

  Repair(Warnings warnings) {
    this.warnings = warnings;
    this.strays = new Strays(warnings);
    this.shapes = new Shapes(warnings);
    this.texts = new TextRepair(warnings, strays);
  }

  /** To be taken before any child of an element is repaired. */
  int mark() {
    return strays.mark();
  }

  /** The child's slot, whose name it takes; null if it has none. */
  @Nullable Slot slotFor(Node child, Type parent) {
    Slot slot = parent.slot(child.name);
    if (slot == null) {
      slot = Aliases.find(parent, child.name);
      if (slot != null) {
        warnings.structure(child.line, child.name + " is called " + slot.name() + " in V0600");
        child.name = slot.name();
      }
    }
    return slot;
  }

  /** Ends with the root, which nothing can stand in for. */
  void root(Node root, Slot slot, int mark) throws DocumentException {
    boolean valid = element(root, slot, null, mark);
    strays.abandon();
    if (!valid) {
      throw new DocumentException(
          root.line, root.name + " lacks a valid value that V0600 requires");
    }
  }

  /**
   * Repairs an element, but not those children that have a slot already.
   *
   * @return false if it cannot stay; its values are strays then
   */
  boolean element(Node node, Slot slot, @Nullable Node parent, int mark) {
    if (node.nil && !checkNil(node, slot)) {
      return false;
    }
    Form form = slot.type().form;
    boolean valid =
        form == null ? content(node, slot, parent, mark) : texts.element(node, slot, form);
    node.slot = valid ? slot : null;
    return valid;
  }

  private boolean checkNil(Node node, Slot slot) {
    if (!node.text.isBlank() || !node.children.isEmpty()) {
      warnings.fault(node.line, node.name + " is nil but has content; the content stays");
      node.nil = false;
    } else if (slot.nillable()) {
      node.text = "";
    } else {
      strays.add(node, "may not be nil", true);
      return false;
    }
    return true;
  }

  private boolean content(Node node, Slot slot, @Nullable Node parent, int mark) {
    Type type = slot.type();
    if (node.nil) {
      texts.attributes(node, type);
      return true;
    }
    if (type.required != 0 && !slot.required() && node.isEmpty() && lacksAChild(node, type)) {
      strays.add(node, "is empty", true);
      return false;
    }
    shapes.adapt(node, type, parent);
    texts.attributes(node, type);
    long filled = children(node, type);
    if ((type.required & ~filled) != 0 && !fill(node, type, filled)) {
      return false;
    }
    for (Node kept : strays.settle(node, type, mark)) {
      element(kept, requireNonNull(type.slot(kept.name)), node, mark());
      insert(node, kept);
    }
    if (type.slot(Slot.SEQUENCE) != null) {
      node.children =
          node.children.stream()
              .flatMap(
                  child ->
                      child.name.equals(Slot.SEQUENCE) ? child.children.stream() : Stream.of(child))
              .toList();
    }
    return true;
  }

  private static boolean lacksAChild(Node node, Type type) {
    return type.slots.stream().anyMatch(slot -> slot.required() && node.child(slot.name()) == null);
  }

  /** Repairs and orders the children, and gives the bits of the slots that they fill. */
  private long children(Node node, Type type) {
    List<Node> children = node.children;
    long filled = 0;
    int kept = 0;
    Node misplaced = null;
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      if (child.slot == null && !place(child, node, type)) {
        continue;
      }
      Slot slot = slotOf(child);
      boolean crowded = slot.exclusive() || ((filled & slot.bit()) != 0 && !slot.repeats());
      if (crowded && yields(child, children.subList(0, kept))) {
        continue;
      }
      if (misplaced == null && kept > 0 && BY_RANK.compare(children.get(kept - 1), child) > 0) {
        misplaced = child;
      }
      filled |= slot.bit();
      children.set(kept++, child);
    }
    if (kept < children.size()) {
      children.subList(kept, children.size()).clear();
    }
    if (misplaced != null) {
      String name =
          misplaced.name.equals(Slot.SEQUENCE) ? misplaced.children.get(0).name : misplaced.name;
      warnings.structure(
          misplaced.line, name + " is out of order; the children of its parent were sorted");
      children.sort(BY_RANK);
    }
    return filled;
  }

  private boolean place(Node child, Node parent, Type type) {
    Slot slot = slotFor(child, type);
    if (slot == null) {
      boolean extension = type.slots.isEmpty() || child.name.contains(":");
      strays.add(child, extension ? Strays.EXTENSION : "has no place in V0600", false);
      return false;
    }
    return element(child, slot, parent, mark());
  }

  /** Settles two children that want the same place, and tells whether there were two. */
  private boolean yields(Node child, List<Node> earlier) {
    Slot slot = slotOf(child);
    for (int i = 0; i < earlier.size(); i++) {
      Node rival = earlier.get(i);
      boolean sameSlot = slotOf(rival).index() == slot.index();
      if (slotOf(rival).rank() != slot.rank()) {
        continue;
      } else if (sameSlot && slot.repeats()) {
        return false;
      } else if (!sameSlot) {
        strays.add(child, "cannot stand beside " + rival.name, false);
      } else if (slot.type().isList()) {
        child.children.forEach(rival::add);
        warnings.structure(child.line, child.name + " is repeated; joined with the first");
      } else {
        Node extra = rival.isEmpty() ? earlier.set(i, child) : child;
        strays.add(extra, "is one more than V0600 allows", false);
      }
      return true;
    }
    return false;
  }

  private boolean fill(Node node, Type type, long filled) {
    for (Slot slot : type.slots) {
      if (!slot.required()
          || (filled & slot.bit()) != 0
          || (slot.exclusive()
              && node.children.stream().anyMatch(c -> slotOf(c).rank() == slot.rank()))) {
        continue;
      }
      Node filler = Fillers.of(slot, node.line);
      if (filler == null) {
        strays.add(node, "lacks a valid " + slot.name(), true);
        return false;
      }
      String owner = node.name.equals(Slot.SEQUENCE) ? type.name : node.name;
      warnings.structure(
          node.line, owner + " lacks " + slot.name() + "; written " + Fillers.describe(filler));
      insert(node, filler);
    }
    return true;
  }

  private static void insert(Node parent, Node child) {
    parent.add(child);
    List<Node> children = parent.children;
    for (int i = children.size() - 1;
        i > 0 && BY_RANK.compare(children.get(i - 1), child) > 0;
        i--) {
      Collections.swap(children, i, i - 1);
    }
  }

  private static Slot slotOf(Node node) {
    return requireNonNull(node.slot);
  }
}
