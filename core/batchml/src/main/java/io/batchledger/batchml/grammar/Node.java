package io.batchledger.batchml.grammar;

import io.batchledger.batchml.xml.Element;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An element of a document that is being read, with its line. The reader repairs it in place. */
public final class Node {
  String name;
  final int line;
  String text = "";
  Map<String, String> attributes = Map.of();
  List<Node> children = List.of();
  boolean nil;

  /** Where the repair put it; null until then. */
  @Nullable Slot slot;

  /** For a stand-in of children that a listener took: where in a spool they are written. */
  long spooledFrom;

  long spooledTo;
  boolean standIn;

  Node(String name, int line) {
    this.name = name;
    this.line = line;
  }

  Node(String name, int line, String text) {
    this(name, line);
    this.text = text;
  }

  static Node of(Element element) {
    Node node = new Node(element.name(), 0, element.text());
    element.attributes().forEach(node::setAttribute);
    element.children().forEach(child -> node.add(of(child)));
    node.nil = element.nil();
    return node;
  }

  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  public String text() {
    return text;
  }

  /** The name of its V0600 type, without the suffix Type. */
  public String type() {
    return slot == null ? "" : slot.type().name;
  }

  public List<Node> children() {
    return children;
  }

  public List<Node> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  public @Nullable Node child(String childName) {
    for (Node child : children) {
      if (child.name.equals(childName)) {
        return child;
      }
    }
    return null;
  }

  /** The text of the first such child without the space around it; empty if there is none. */
  public String textOf(String childName) {
    Node child = child(childName);
    return child == null ? "" : child.text.strip();
  }

  /** The element, less the children that a listener took. */
  public Element toElement() {
    return toElement(UnaryOperator.identity());
  }

  /** The same, with the text of each date and time rewritten. */
  public Element toElement(UnaryOperator<String> times) {
    List<Element> elements = new ArrayList<>(children.size());
    for (Node child : children) {
      if (!child.standIn) {
        elements.add(child.toElement(times));
      }
    }
    boolean isTime = slot != null && slot.type().form == Form.DATE_TIME && !nil;
    return new Element(name, attributes, isTime ? times.apply(text) : text, elements, nil);
  }

  Node add(Node child) {
    if (children.isEmpty()) {
      children = new ArrayList<>(8);
    }
    children.add(child);
    return this;
  }

  void setAttribute(String attribute, String value) {
    if (attributes.isEmpty()) {
      attributes = new LinkedHashMap<>(4);
    }
    attributes.put(attribute, value);
  }

  /** Whether it holds no value at any depth. */
  boolean isEmpty() {
    if (standIn || !text.isBlank() || !attributes.isEmpty()) {
      return false;
    }
    for (Node child : children) {
      if (!child.isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
