package io.batchledger.batchml.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values that have no valid place where they stood. Each is kept in the nearest enclosing element
 * that can hold a named value, or else is announced as left out.
 */
final class Strays {
  /** The name of a node that is text between elements. */
  static final String TEXT = "text()";

  /** The cause for what is in another namespace or in a UserArea. */
  static final String EXTENSION = "is an extension";

  private static final int MAX_WAITING = 200_000;

  private final List<Stray> waiting = new ArrayList<>();
  private final Warnings warnings;

  private record Stray(String path, String value, int line, String cause, boolean fault) {}

  Strays(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Strays that are added after a mark belong to the element that took the mark. */
  int mark() {
    return waiting.size();
  }

  /** Takes every value of an element. The cause continues a sentence about it. */
  void add(Node node, String cause, boolean fault) {
    if (node.isEmpty()) {
      warn(cause, fault, node.line, node.name + " " + cause + "; left out, as it holds nothing");
    } else {
      flatten(node, node.name, cause, fault);
    }
  }

  void add(String path, String value, int line, String cause, boolean fault) {
    Stray stray = new Stray(path, value, line, cause, fault);
    if (waiting.size() < MAX_WAITING && !value.isBlank()) {
      waiting.add(stray);
    } else {
      announce(stray, "left out");
    }
  }

  /** Keeps the strays since the mark in this element, or passes them on to its parent. */
  List<Node> settle(Node node, Type type, int mark) {
    if (mark == waiting.size()) {
      return List.of();
    }
    List<Stray> own = waiting.subList(mark, waiting.size());
    Slot place = placeIn(type);
    if (place == null) {
      String id = node.textOf("ID");
      String step =
          node.name.equals(Slot.SEQUENCE) ? "" : node.name + (id.isEmpty() ? "/" : "[" + id + "]/");
      own.replaceAll(s -> new Stray(step + s.path(), s.value(), s.line(), s.cause(), s.fault()));
      return List.of();
    }
    List<Node> kept = new ArrayList<>();
    for (Stray stray : own) {
      announce(stray, "kept as " + place.name() + " of " + node.name);
      kept.add(holder(place, stray));
    }
    own.clear();
    return kept;
  }

  /** Announces those that found no place. */
  void abandon() {
    waiting.forEach(stray -> announce(stray, "left out"));
    waiting.clear();
  }

  private void flatten(Node node, String path, String cause, boolean fault) {
    node.attributes.forEach(
        (name, value) -> add(path + "@" + name, value, node.line, cause, fault));
    if (!node.text.isBlank()) {
      add(path, node.text, node.line, cause, fault);
    }
    for (Node child : node.children) {
      flatten(child, path + "/" + child.name, cause, fault);
    }
  }

  private static @Nullable Slot placeIn(Type type) {
    return Stream.of("OtherInformation", "UserAttribute", "Description")
        .map(type::slot)
        .filter(slot -> slot != null && slot.repeats())
        .findFirst()
        .orElse(null);
  }

  private static Node holder(Slot place, Stray stray) {
    int line = stray.line();
    Node holder = new Node(place.name(), line);
    Node text = new Node("ValueString", line, stray.value());
    switch (place.type().name) {
      case "OtherInformation" ->
          holder.add(new Node("ID", line, stray.path())).add(Fillers.constant("Value", text));
      case "GROtherInformation" ->
          holder
              .add(new Node("OtherInfoID", line, stray.path()))
              .add(new Node("OtherValue", line).add(text));
      case "UserAttribute" ->
          holder
              .add(new Node("AttributeID", line, stray.path()))
              .add(new Node("Value", line).add(text));
      default -> holder.text = stray.path() + ": " + stray.value();
    }
    return holder;
  }

  private void announce(Stray stray, String fate) {
    warn(
        stray.cause(),
        stray.fault(),
        stray.line(),
        stray.path() + " " + Warning.quote(stray.value()) + " " + stray.cause() + "; " + fate);
  }

  private void warn(String cause, boolean fault, int line, String message) {
    if (fault) {
      warnings.fault(line, message);
    } else if (cause.equals(EXTENSION)) {
      warnings.extension(line, message);
    } else {
      warnings.structure(line, message);
    }
  }
}
