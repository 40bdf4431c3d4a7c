package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import io.batchledger.input.Rejections;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.isa95.Isa95;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.jspecify.annotations.Nullable;

/**
 * Browses a server, and writes a configuration to start from: a unit for each topmost object that
 * has variables.
 */
public final class Starter {
  private static final int MOST_NODES = 50_000;

  /** The names that programmers give these tags. A guess is marked as one in the file. */
  private static final Map<String, Pattern> ROLES =
      new TreeMap<>(
          Map.of(
              "batchId",
                  Pattern.compile(
                      "(?i)(current|active)?[ _]?(batch|charge)[ _]?(id|no|nr|number|name)?"),
              "phase", Pattern.compile("(?i)(current|active)?[ _]?phase[ _]?(name|id|no)?"),
              "state", Pattern.compile("(?i)(batch|unit)?[ _]?state")));

  private final Connection connection;
  private final Map<String, String> aliases = new LinkedHashMap<>();
  private final Map<NodeId, Unit> units = new LinkedHashMap<>();
  private boolean cut;

  private record Unit(String name, Map<String, NodeId> tags) {}

  /** A node to browse, with the unit that it lies in and its path there. */
  private record Place(NodeId node, String name, @Nullable Unit unit, String path) {}

  private Starter(Connection connection) {
    this.connection = connection;
  }

  /** The text of the file. {@code login} holds the lines that say who signs in. */
  public static String write(
      Connection connection, Endpoint endpoint, NodeName root, Map<String, String> login)
      throws ServerException, InterruptedException {
    NamespaceTable namespaces = connection.client().getNamespaceTable();
    Starter starter = new Starter(connection);
    starter.browse(connection.existing(root));
    boolean model = namespaces.getIndex(Isa95.URI) != null;
    if (starter.units.isEmpty() && !model) {
      throw new ServerException(
          endpoint.url() + " shows this user no variables below " + root, null);
    }
    String units = starter.units();
    StringBuilder yaml =
        new StringBuilder(
            "# Delete what does not belong in batch records, and give each unit the ID that the plant knows it by.\n");
    if (starter.cut) {
      yaml.append(
          "# Browsing stopped after " + MOST_NODES + " nodes; --from NODE browses one part.\n");
    }
    yaml.append("servers:\n  - name: plc\n    url: ")
        .append(quote(endpoint.url()))
        .append("\n    security: ")
        .append(endpoint.security().word())
        .append('\n');
    login.forEach(
        (key, value) ->
            yaml.append("    ").append(key).append(": ").append(quote(value)).append('\n'));
    if (model) {
      yaml.append("    model: true # The server has ISA-95 objects, which go to the catalog.\n");
    }
    if (!units.isEmpty()) {
      yaml.append("    namespaces:\n");
      starter.aliases.forEach(
          (uri, alias) ->
              yaml.append("      ").append(alias).append(": ").append(quote(uri)).append('\n'));
      yaml.append("    units:\n").append(units);
    }
    return yaml.toString();
  }

  private void browse(NodeId root) throws ServerException, InterruptedException {
    Set<NodeId> seen = new HashSet<>(Set.of(root));
    List<Place> level =
        List.of(
            new Place(
                root,
                ValueText.of(
                    connection.read(List.of(root), AttributeId.BrowseName).get(0).value().value()),
                null,
                ""));
    while (!level.isEmpty() && !cut) {
      Iterator<List<ReferenceDescription>> found =
          connection
              .browse(
                  level.stream().map(Place::node).toList(),
                  NodeIds.HierarchicalReferences,
                  BrowseDirection.Forward)
              .iterator();
      List<Place> next = new ArrayList<>();
      for (Place place : level) {
        List<ReferenceDescription> children =
            found.next().stream()
                .filter(this::isPlantNode)
                .filter(child -> seen.add(connection.local(child.getNodeId())))
                .toList();
        Unit unit = place.unit();
        if (unit == null
            && children.stream().anyMatch(child -> child.getNodeClass() == NodeClass.Variable)) {
          unit =
              new Unit(
                  unique(
                      place.name(),
                      name -> units.values().stream().anyMatch(other -> other.name().equals(name))),
                  new LinkedHashMap<>());
          units.put(place.node(), unit);
        }
        for (ReferenceDescription child : children) {
          NodeId node = connection.local(child.getNodeId());
          String name = ValueText.of(child.getBrowseName());
          if (unit != null && child.getNodeClass() == NodeClass.Variable) {
            unit.tags().put(unique(place.path() + name, unit.tags()::containsKey), node);
          }
          // A few loose variables at the top must not make the whole server one unit.
          Unit within =
              place.node().equals(NodeIds.ObjectsFolder) && child.getNodeClass() == NodeClass.Object
                  ? null
                  : unit;
          next.add(new Place(node, name, within, within == null ? "" : place.path() + name + "."));
        }
      }
      level = next;
      cut = seen.size() > MOST_NODES;
    }
  }

  /**
   * Leaves out the server's own nodes, properties, and the states of alarms, whose names are all
   * the standard's.
   */
  private boolean isPlantNode(ReferenceDescription child) {
    return (child.getNodeClass() == NodeClass.Object || child.getNodeClass() == NodeClass.Variable)
        && !child.getReferenceTypeId().equals(NodeIds.HasProperty)
        && connection.local(child.getNodeId()).getNamespaceIndex().intValue() != 0
        && !(child.getNodeClass() == NodeClass.Variable
            && List.of(
                    NodeIds.TwoStateVariableType,
                    NodeIds.ConditionVariableType,
                    NodeIds.PropertyType)
                .contains(connection.local(child.getTypeDefinition())))
        && !Isa95.PLANT_URI.equals(
            connection
                .client()
                .getNamespaceTable()
                .get(connection.local(child.getNodeId()).getNamespaceIndex()));
  }

  private String units() throws ServerException, InterruptedException {
    Iterator<DataValue> notifiers =
        connection.read(List.copyOf(units.keySet()), AttributeId.EventNotifier).iterator();
    StringBuilder yaml = new StringBuilder();
    for (Map.Entry<NodeId, Unit> entry : units.entrySet()) {
      Map<String, NodeId> tags = entry.getValue().tags();
      yaml.append("      - equipment: ").append(quote(entry.getValue().name())).append('\n');
      for (Map.Entry<String, Pattern> role : ROLES.entrySet()) {
        Optional<String> guess =
            tags.keySet().stream().filter(role.getValue().asMatchPredicate()).findFirst();
        if (guess.isPresent()) {
          yaml.append("        ")
              .append(role.getKey())
              .append(": ")
              .append(node(requireNonNull(tags.remove(guess.get()))))
              .append(" # Guessed from its name.\n");
        } else if (role.getKey().equals("batchId")) {
          yaml.append(
              "        # batchId: the node that holds the batch's ID, unless another system reports allocations.\n");
          break;
        }
      }
      if (notifiers.next().value().value() instanceof Number notifier
          && (notifier.intValue() & 1) != 0) {
        yaml.append("        alarms: ").append(node(entry.getKey())).append('\n');
      }
      yaml.append(tags.isEmpty() ? "" : "        tags:\n");
      tags.forEach(
          (name, node) ->
              yaml.append("          ")
                  .append(quote(name))
                  .append(": ")
                  .append(node(node))
                  .append('\n'));
    }
    return yaml.toString();
  }

  private String node(NodeId node) {
    NodeName name = NodeName.of(node, connection.client().getNamespaceTable());
    return quote(
        aliases.computeIfAbsent(
                name.namespace(), uri -> aliases.isEmpty() ? "plc" : "plc" + (aliases.size() + 1))
            + ":"
            + name.identifier());
  }

  private static String unique(String wanted, Predicate<String> taken) {
    String plain =
        wanted.isBlank()
            ? "unnamed"
            : Rejections.shorten(wanted.replaceAll("\\p{Cntrl}", " ").strip(), 100);
    String name = plain;
    for (int i = 2; taken.test(name); i++) {
      name = plain + " " + i;
    }
    return name;
  }

  /** JSON's strings are YAML's too. */
  private static String quote(String text) {
    return text.matches("[A-Za-z][\\w.=/:-]*\\w") && !text.equalsIgnoreCase("null")
        ? text
        : TextNode.valueOf(text).toString();
  }
}
