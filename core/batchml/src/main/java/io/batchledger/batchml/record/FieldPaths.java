package io.batchledger.batchml.record;

import io.batchledger.batchml.xml.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Names an entry's fields as the keys of a Change do, such as {@code UserAttribute[Lot]/Value}. */
public final class FieldPaths {
  private FieldPaths() {}

  /** Each field that has a value, as the parts of a V0600 value, in document order. */
  public static Map<String, List<Element>> of(Element entry) {
    Map<String, List<Element>> fields = new LinkedHashMap<>();
    collect(entry, "", fields);
    fields.remove("EntryID");
    fields.remove("ObjectType");
    return fields;
  }

  /** A result with the fields of its sample and its test: all that a Change of it can name. */
  public static Element withSampleAndTest(Element result, Element sample, Element test) {
    List<Element> fields = new ArrayList<>(result.children());
    fields.add(ownFields(sample));
    fields.add(ownFields(test));
    return result.withChildren(fields);
  }

  private static Element ownFields(Element parent) {
    Set<String> others = Set.of("EntryID", "ObjectType", "SampleTest", "SampleTestResult");
    return parent.withChildren(
        parent.children().stream().filter(child -> !others.contains(child.name())).toList());
  }

  private static void collect(Element parent, String prefix, Map<String, List<Element>> fields) {
    Map<String, Integer> seen = new HashMap<>();
    for (Element child : parent.children()) {
      String key = child.textAt(child.child("ValueString") != null ? "Key" : "AttributeID");
      String step = key == null ? child.name() : child.name() + "[" + key + "]";
      int repeat = seen.merge(step, 1, Integer::sum);
      String path = prefix + step + (repeat == 1 ? "" : "[" + repeat + "]");
      new TreeMap<>(child.attributes())
          .forEach(
              (name, value) -> {
                if (!name.equals("OtherValue")) {
                  fields.put(path + "/@" + name, List.of(Element.leaf("ValueString", value)));
                }
              });
      if (child.child("ValueString") != null) {
        fields.put(
            path, child.children().stream().filter(part -> !part.name().equals("Key")).toList());
      } else if (!child.children().isEmpty()) {
        collect(child, path + "/", fields);
      } else if (!child.nil() && !child.value().isEmpty()) {
        fields.put(path, List.of(Element.leaf("ValueString", child.value())));
      }
    }
  }
}
