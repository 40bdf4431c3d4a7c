package io.batchledger.opcua.isa95;

import io.batchledger.input.Ids;
import io.batchledger.opcua.client.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.jspecify.annotations.Nullable;

/**
 * An object or variable with its forward references, apart from any server. It is what gets
 * published, and what browsing gives back.
 */
public final class Part {
  /** A forward reference. */
  public record Link(NodeId type, Part target) {}

  public final NodeId node;
  public final QualifiedName name;
  public final NodeId type;
  public final boolean variable;
  public final List<Link> links = new ArrayList<>(0);
  public String description = "";
  public NodeId dataType = NodeIds.BaseDataType;
  public @Nullable Object value;

  Part(NodeId node, QualifiedName name, NodeId type, boolean variable) {
    this.node = node;
    this.name = name;
    this.type = type;
    this.variable = variable;
  }

  /** An object of the plant's namespace. Its NodeId is the text {@code path}. */
  public static Part object(String path, String name, String type) {
    return new Part(
        new NodeId(Isa95.PLANT_INDEX, path),
        new QualifiedName(Isa95.PLANT_INDEX, name),
        Isa95.node(type),
        false);
  }

  /** Makes an ID safe as one step of a path. */
  public static String step(String id) {
    return Ids.escape(id).replace("@", "%40").replace("#", "%23");
  }

  public String path() {
    return node.getIdentifier().toString();
  }

  /** The name without its namespace. */
  public String id() {
    return ValueText.of(name).strip();
  }

  public void link(String referenceType, Part target) {
    Link link = new Link(Isa95.node(referenceType), target);
    // A folder may hold thousands of links and is given each only once, so it is not searched for
    // duplicates.
    if (type.equals(NodeIds.FolderType) || !links.contains(link)) {
      links.add(link);
    }
  }

  /**
   * Adds a variable. Its path is this one's, {@code @} and its name, with a number where that is
   * taken.
   */
  public Part add(
      String referenceType,
      QualifiedName childName,
      String childType,
      String childDataType,
      @Nullable Object childValue) {
    String wanted = path() + "/@" + step(String.valueOf(childName.name()));
    long taken =
        links.stream()
            .filter(
                link ->
                    link.target.variable
                        && Objects.equals(link.target.name.name(), childName.name()))
            .count();
    Part child =
        new Part(
            new NodeId(Isa95.PLANT_INDEX, taken == 0 ? wanted : wanted + "#" + (taken + 1)),
            childName,
            Isa95.node(childType),
            true);
    child.dataType = Isa95.node(childDataType);
    child.value = childValue;
    links.add(new Link(Isa95.node(referenceType), child));
    return child;
  }

  /** Adds a variable that the standard does not name. */
  public Part addOwn(String childName, String childDataType, @Nullable Object childValue) {
    return add(
        "HasComponent",
        new QualifiedName(Isa95.PLANT_INDEX, childName),
        "BaseDataVariableType",
        childDataType,
        childValue);
  }

  Part addAttribute(
      String childName, String childType, String childDataType, @Nullable Object childValue) {
    return add(
        "HasISA95Attribute",
        new QualifiedName(Isa95.INDEX, childName),
        childType,
        childDataType,
        childValue);
  }

  Part addAttribute(String childName, String childDataType, @Nullable Object childValue) {
    return addAttribute(childName, "BaseDataVariableType", childDataType, childValue);
  }

  /** The variable of that name, unless it is an ISA-95 property that happens to bear it. */
  @Nullable Part attribute(String childName) {
    return links.stream()
        .map(Link::target)
        .filter(target -> target.variable && !target.isProperty() && target.id().equals(childName))
        .findFirst()
        .orElse(null);
  }

  /** The text of an attribute; null if it is missing or empty. */
  @Nullable String text(String childName) {
    Part attribute = attribute(childName);
    String text = attribute == null ? "" : ValueText.of(attribute.value);
    return text.isEmpty() ? null : text;
  }

  boolean isProperty() {
    return Isa95.isA(type, "ISA95PropertyType")
        || Isa95.isA(type, "ISA95ClassPropertyType")
        || Isa95.isA(type, "MaterialLotPropertyType");
  }
}
