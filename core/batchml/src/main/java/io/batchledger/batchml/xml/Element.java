package io.batchledger.batchml.xml;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable element of the V0600 namespace, for pieces of a bounded size such as one entry. It
 * has text or children, never both.
 *
 * @param attributes those in no namespace, by name
 * @param nil whether it says {@code xsi:nil="true"}
 */
public record Element(
    String name, Map<String, String> attributes, String text, List<Element> children, boolean nil) {
  public static final String NAMESPACE = "http://www.mesa.org/xml/B2MML-V0600";

  public Element {
    attributes = Map.copyOf(attributes);
    children = List.copyOf(children);
  }

  public static Element leaf(String name, String text) {
    return new Element(name, Map.of(), text, List.of(), false);
  }

  public static Element nil(String name) {
    return new Element(name, Map.of(), "", List.of(), true);
  }

  /** An enumerated code: the value if it is one of those allowed, or else Other with OtherValue. */
  public static Element code(String name, String value, Set<String> allowed) {
    return allowed.contains(value)
        ? leaf(name, value)
        : new Element(name, Map.of("OtherValue", value), "Other", List.of(), false);
  }

  public static Builder named(String name) {
    return new Builder(name);
  }

  /** The first child of that name. */
  public @Nullable Element child(String childName) {
    for (Element child : children) {
      if (child.name.equals(childName)) {
        return child;
      }
    }
    return null;
  }

  public List<Element> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /**
   * The {@link #value} of the first element down a path of names; null where there is none or it is
   * nil.
   */
  public @Nullable String textAt(String... path) {
    Element at = this;
    for (String step : path) {
      at = at.child(step);
      if (at == null) {
        return null;
      }
    }
    return at.nil ? null : at.value();
  }

  /** The text, or the OtherValue that stands behind an Other. */
  public String value() {
    return text.equals("Other") ? attributes.getOrDefault("OtherValue", text) : text;
  }

  public Element withChildren(List<Element> others) {
    return new Element(name, attributes, "", others, false);
  }

  /** Collects children in order. Whatever is null is left out. */
  public static final class Builder {
    private final String name;
    private final List<Element> children = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    public Builder add(@Nullable Element child) {
      if (child != null) {
        children.add(child);
      }
      return this;
    }

    public Builder addAll(List<Element> more) {
      children.addAll(more);
      return this;
    }

    public Builder text(String childName, @Nullable String text) {
      return text == null ? this : add(leaf(childName, text));
    }

    public Builder texts(String childName, List<String> texts) {
      for (String text : texts) {
        text(childName, text);
      }
      return this;
    }

    public Builder time(String childName, @Nullable Instant time) {
      return time == null ? this : text(childName, time.toString());
    }

    public Element build() {
      return new Element(name, Map.of(), "", children, false);
    }
  }
}
