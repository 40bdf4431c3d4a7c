package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Regroups elements that other versions and vendors nest differently from V0600. */
final class Shapes {
  private static final Set<String> ENTRY_FIELDS =
      Set.of("EntryID", "ObjectType", "TimeStamp", "ExternalReference");

  /** Where a type with children puts the plain text that another version has in its place. */
  private static final Map<String, String> TEXT_SLOTS =
      Map.of(
          "Value", "ValueString",
          "Result", "ValueString",
          "BatchValue", "ValueString",
          "QuantityValue", "QuantityString",
          "HierarchyScope", "EquipmentID",
          "Location", "EquipmentID",
          "FromID", "FromIDValue",
          "ToID", "ToIDValue");

  private static final Map<String, String> OBJECT_TYPES =
      Map.of(
          "SingleEvent", "Event",
          "ResourceQualificationsManifest", "Resource Definition Manifest",
          "BatchProductionRecord", "Batch Production Record");

  private final Warnings warnings;

  Shapes(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Runs before the children are repaired. */
  void adapt(Node node, Type type, @Nullable Node parent) {
    if (node.children.isEmpty()) {
      wrapText(node, type, parent);
    }
    if (type.isEntry()) {
      if (type.name.equals("BatchProductionRecord")) {
        liftHeader(node);
      } else if (type.name.endsWith("Record")) {
        wrapPayload(node, type);
      }
      if (!node.isEmpty()) {
        identify(node, type);
        classify(node, type);
      }
    }
    Slot sequence = type.slot(Slot.SEQUENCE);
    if (sequence != null) {
      gather(node, type, sequence.type());
    }
  }

  private void wrapText(Node node, Type type, @Nullable Node parent) {
    String text = node.text;
    node.text = "";
    if (text.isBlank()) {
      return;
    }
    String slot = TEXT_SLOTS.get(type.name);
    if (node.name.equals("EquipmentLevel")) {
      Node level = new Node("EquipmentElementLevel", node.line, text);
      level.attributes = node.attributes;
      node.attributes = Map.of();
      node.add(new Node("EquipmentID", node.line, parent == null ? "" : parent.textOf("ID")))
          .add(level);
    } else if (type.name.equals("BatchEquipmentID")) {
      node.add(Fillers.constant("Value", new Node("ValueString", node.line, text)));
    } else if (slot != null) {
      node.add(new Node(slot, node.line, text));
    } else {
      node.add(new Node(Strays.TEXT, node.line, text));
      return;
    }
    warnings.structure(
        node.line, node.name + " has child elements in V0600; its text was put in one");
  }

  private void liftHeader(Node record) {
    Node header = record.child("Header");
    if (header != null && header.attributes.isEmpty() && header.text.isBlank()) {
      int at = record.children.indexOf(header);
      record.children.remove(at);
      record.children.addAll(at, header.children);
      warnings.structure(header.line, "a record has no Header in V0600; its fields were moved up");
    }
  }

  /** An entry such as ControlRecipeRecord that is its recipe, and does not hold it. */
  private void wrapPayload(Node entry, Type type) {
    Slot payload = type.slots.get(type.slots.size() - 1);
    Node inner = new Node(payload.name(), entry.line);
    List<Node> outer = new ArrayList<>();
    for (Node child : entry.children) {
      boolean isPayload =
          child.name.equals(payload.name()) || payload.equals(Aliases.find(type, child.name));
      if (isPayload && child.text.isBlank()) {
        return;
      } else if (ENTRY_FIELDS.contains(child.name)) {
        outer.add(child);
      } else {
        inner.add(child);
      }
    }
    if (inner.child("ID") != null) {
      if (entry.child("EntryID") == null) {
        outer.add(0, new Node("EntryID", entry.line, inner.textOf("ID")));
      }
      outer.add(inner);
      entry.children = outer;
      warnings.structure(
          entry.line, entry.name + " must hold a " + inner.name + "; its content was put in one");
    }
  }

  private void identify(Node entry, Type type) {
    boolean idIsEntryId = entry.child("ID") != null && type.slot("ID") == null;
    if (entry.child("EntryID") != null || idIsEntryId) {
      return;
    }
    String id =
        type.slot("ID") == null
            ? entry.name + "-" + Sha256.hex(Canonical.bytes(entry.toElement())).substring(0, 16)
            : "record";
    entry.children = new ArrayList<>(entry.children);
    entry.children.add(entry.child("ID") == null ? 0 : 1, new Node("EntryID", entry.line, id));
    warnings.structure(entry.line, entry.name + " has no EntryID; it was given " + id);
  }

  /** An entry's element tells its ObjectType, so one that is missing or unknown can be set. */
  private void classify(Node entry, Type type) {
    Set<String> known = requireNonNull(type.slot("ObjectType")).type().values;
    Node given = entry.child("ObjectType");
    if (given != null && known.contains(given.text)) {
      return;
    }
    String kind = type.name.replaceFirst("Record$", "");
    String value = OBJECT_TYPES.getOrDefault(type.name, kind.replaceAll("(?<=.)(?=[A-Z])", " "));
    if (given == null) {
      given = new Node("ObjectType", entry.line);
      entry.children.add(Math.min(entry.children.size(), type.slot("ID") == null ? 1 : 2), given);
      warnings.structure(entry.line, entry.name + " has no ObjectType; written as " + value);
    } else {
      warnings.structure(
          given.line,
          "ObjectType " + Warning.quote(given.text) + " is not a V0600 value; written as " + value);
    }
    given.text = known.contains(value) ? value : "Other";
    if (!known.contains(value)) {
      given.setAttribute("OtherValue", value);
    }
  }

  /**
   * Puts each round of a repeated sequence in a node of its own, which the repair takes out again.
   */
  private static void gather(Node node, Type type, Type sequence) {
    List<Node> children = node.children;
    node.children = List.of();
    Node round = null;
    for (Node child : children) {
      Slot member = sequence.slot(child.name);
      if (member == null || (round == null && type.slot(child.name) != null)) {
        node.add(child);
        round = null;
        continue;
      }
      if (round == null || (!member.repeats() && round.child(child.name) != null)) {
        round = new Node(Slot.SEQUENCE, child.line);
        node.add(round);
      }
      round.add(child);
    }
  }
}
