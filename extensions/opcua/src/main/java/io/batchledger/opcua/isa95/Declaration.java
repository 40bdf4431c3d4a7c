package io.batchledger.opcua.isa95;

import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * One line of {@code types.txt}.
 *
 * @param basis a type's supertype, or a member's type
 * @param options what follows; a single word is a key with empty text
 */
public record Declaration(
    String kind,
    NodeId node,
    String name,
    String basis,
    Map<String, String> options,
    @Nullable Declaration parent) {
  public boolean has(String option) {
    return options.containsKey(option);
  }

  public NodeId option(String key, NodeId otherwise) {
    String name = options.get(key);
    return name == null ? otherwise : Isa95.node(name);
  }

  /** The parts of an option that is divided by commas. */
  public List<String> list(String key) {
    return has(key) ? List.of(options.getOrDefault(key, "").split(",", -1)) : List.of();
  }

  /** The node of this namespace whose number an option gives. */
  public NodeId numbered(String key) {
    return new NodeId(node.getNamespaceIndex(), Integer.parseInt(list(key).get(0)));
  }
}
