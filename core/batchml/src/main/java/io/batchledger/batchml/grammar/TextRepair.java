package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes attributes and elements of text valid. */
final class TextRepair {
  private static final Set<String> MAIN_VALUES = Set.of("Location", "ID", "ValueString");

  private final Warnings warnings;
  private final Strays strays;

  TextRepair(Warnings warnings, Strays strays) {
    this.warnings = warnings;
    this.strays = strays;
  }

  /** Returns false if the element cannot stay; its values are strays then. */
  boolean element(Node node, Slot slot, Form form) {
    if (!node.children.isEmpty()) {
      unwrap(node);
    }
    Type type = slot.type();
    boolean enumerated = !type.values.isEmpty();
    if (!node.nil && !(enumerated ? enumerated(node, type) : lexical(node, form))) {
      String expected =
          enumerated ? "one of " + String.join(", ", type.values) : form.description();
      strays.add(node, node.text.isBlank() ? "is empty" : "is not " + expected, true);
      return false;
    }
    attributes(node, type);
    return true;
  }

  void attributes(Node node, Type type) {
    if (!node.attributes.isEmpty()) {
      Map<String, String> given = node.attributes;
      node.attributes = Map.of();
      given.forEach((name, value) -> attribute(node, type, name, value));
    }
    for (int i = 0; i < type.requiredAttributes.size(); i++) {
      String name = type.requiredAttributes.get(i);
      if (!node.attributes.containsKey(name)) {
        warnings.structure(
            node.line, node.name + " lacks the attribute " + name + "; written empty");
        node.setAttribute(name, "");
      }
    }
  }

  private void attribute(Node node, Type owner, String name, String value) {
    Type.Attribute attribute = owner.attributes.get(name);
    if (attribute == null) {
      strays.add(node.name + "@" + name, value, node.line, "has no place in V0600", false);
      return;
    }
    Type type = attribute.type();
    Form form = requireNonNull(type.form);
    String valid;
    if (!type.values.isEmpty()) {
      valid = ValueSpellings.among(type.values, value);
    } else {
      valid = form.accepts(value) ? value : ValueSpellings.in(form, value.strip());
    }
    if (valid == null) {
      String expected =
          type.values.isEmpty() ? form.description() : String.join(" or ", type.values);
      strays.add(node.name + "@" + name, value, node.line, "is not " + expected, true);
      return;
    }
    if (!valid.equals(value)) {
      warnings.fault(node.line, respelt(node.name + "@" + name, value, valid));
    }
    node.setAttribute(name, valid);
  }

  private void unwrap(Node node) {
    for (Node child : node.children) {
      boolean main = MAIN_VALUES.contains(child.name) || child.name.equals(Strays.TEXT);
      if (main && node.text.isEmpty() && child.children.isEmpty() && child.attributes.isEmpty()) {
        node.text = child.text;
        warnings.structure(
            node.line, node.name + " is plain text in V0600; it took that of its " + child.name);
      } else {
        child.name = node.name + "/" + child.name;
        strays.add(child, "has no place in V0600", false);
      }
    }
    node.children = List.of();
    node.nil = false;
  }

  private boolean enumerated(Node node, Type type) {
    if (type.values.contains(node.text)) {
      return true;
    }
    String given = node.text.strip();
    String known = ValueSpellings.among(type.values, given);
    if (known != null) {
      warnings.fault(node.line, respelt(node.name, node.text, known));
      node.text = known;
      return true;
    }
    if (given.isEmpty() || !type.values.contains("Other")) {
      return false;
    }
    String other = node.attributes.get("OtherValue");
    if (other != null && !other.equals(given)) {
      strays.add(
          node.name + "@OtherValue",
          other,
          node.line,
          "stands beside a value that is not Other",
          true);
    }
    warnings.enumeration(
        type,
        node.line,
        node.name
            + " "
            + Warning.quote(given)
            + " is not a V0600 value; written as Other with OtherValue");
    node.setAttribute("OtherValue", given);
    node.text = "Other";
    return true;
  }

  private boolean lexical(Node node, Form form) {
    if (form.accepts(node.text)) {
      return true;
    }
    // The schema ignores space around all but strings.
    String given = node.text.trim();
    String valid = form.accepts(given) ? given : ValueSpellings.in(form, given.strip());
    if (valid == null) {
      return false;
    }
    if (!valid.equals(given)) {
      warnings.fault(node.line, respelt(node.name, given, valid));
    }
    node.text = valid;
    return true;
  }

  private static String respelt(String name, String given, String valid) {
    return name
        + " "
        + Warning.quote(given)
        + " is not spelt as the schema asks; written as "
        + valid;
  }
}
