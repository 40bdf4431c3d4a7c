package io.batchledger.batchml.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A type of V0600: text of some form, or child elements. Only {@link Grammar} changes one. */
final class Type {
  final String name;
  final Map<String, Attribute> attributes = new LinkedHashMap<>();
  final List<String> requiredAttributes = new ArrayList<>();
  final List<Slot> slots = new ArrayList<>();

  /** The values of an enumeration; empty for any other type. */
  final Set<String> values = new LinkedHashSet<>();

  /** Null for a type with child elements. */
  @Nullable Form form;

  /** The bits of the slots that must be filled. */
  long required;

  private final Map<String, Slot> byName = new HashMap<>();

  /** An attribute's type is always text. */
  record Attribute(Type type, boolean required) {}

  Type(String name) {
    this.name = name;
  }

  void add(Slot slot) {
    slots.add(slot);
    byName.put(slot.name(), slot);
    required |= slot.required() ? slot.bit() : 0;
  }

  @Nullable Slot slot(String childName) {
    return byName.get(childName);
  }

  /** Whether it is nothing but a run of one kind of child, as a record's containers are. */
  boolean isList() {
    return slots.size() == 1 && slots.get(0).repeats();
  }

  boolean isEntry() {
    return byName.containsKey("EntryID");
  }
}
