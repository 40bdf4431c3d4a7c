package io.batchledger.opcua.config;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.util.Namespaces;
import org.jspecify.annotations.Nullable;

/**
 * A node by its namespace's URI. An index would name another node once a server loads its
 * namespaces in another order.
 *
 * @param identifier such as {@code s=R101.Temperature} or {@code i=2253}
 */
public record NodeName(String namespace, String identifier) {
  public static final NodeName OBJECTS = new NodeName(Namespaces.OPC_UA, "i=85");

  private static final Pattern FORM =
      Pattern.compile("(?:nsu=(.+?);|([\\w-]+):)?([isgb]=.+)", Pattern.DOTALL);

  /**
   * Reads {@code nsu=URI;s=X}, {@code alias:s=X} or {@code i=2253}, or throws
   * IllegalArgumentException.
   */
  public static NodeName parse(String text, Map<String, String> aliases) {
    if (text.startsWith("ns=")) {
      throw new IllegalArgumentException(
          "names its namespace by index, which can change when the server restarts; write nsu=URI; in place of ns=N; (--browse lists the URIs)");
    }
    Matcher form = FORM.matcher(text);
    if (!form.matches() || !isIdentifier(form.group(3))) {
      throw new IllegalArgumentException(
          "is no node; write one such as nsu=urn:plc;s=R101.Temperature");
    }
    String namespace =
        form.group(2) != null
            ? aliases.get(form.group(2))
            : requireNonNullElse(form.group(1), Namespaces.OPC_UA);
    if (namespace == null) {
      throw new IllegalArgumentException(
          "uses " + form.group(2) + ", which is not under namespaces");
    }
    return new NodeName(namespace, form.group(3));
  }

  public static NodeName of(NodeId node, NamespaceTable namespaces) {
    return new NodeName(
        requireNonNullElse(namespaces.get(node.getNamespaceIndex()), "unknown"),
        node.withNamespaceIndex(UShort.MIN).toParseableString().replaceFirst("^ns=0;", ""));
  }

  /** Null if the server has no such namespace. */
  public @Nullable NodeId in(NamespaceTable namespaces) {
    UShort index = namespaces.getIndex(namespace);
    return index == null ? null : NodeId.parse(identifier).withNamespaceIndex(index);
  }

  @Override
  public String toString() {
    return namespace.equals(Namespaces.OPC_UA) ? identifier : "nsu=" + namespace + ";" + identifier;
  }

  private static boolean isIdentifier(String text) {
    return NodeId.parseSafe(text).isPresent();
  }
}
