package io.batchledger.opcua.isa95;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * The declared types. Their NodeIds bear the namespace indexes of this product's server, to which
 * those of other servers are translated.
 */
public final class Isa95 {
  public static final String URI = "http://www.OPCFoundation.org/UA/2013/01/ISA95";
  public static final String PLANT_URI = "urn:batchledger:plant";
  public static final int INDEX = 2;
  public static final int PLANT_INDEX = 3;

  private static final List<Declaration> DECLARATIONS = load();
  private static final Map<String, Declaration> BY_NAME =
      DECLARATIONS.stream()
          .filter(one -> one.parent() == null)
          .collect(Collectors.toUnmodifiableMap(Declaration::name, one -> one));
  private static final Map<NodeId, Declaration> BY_NODE =
      BY_NAME.values().stream()
          .collect(Collectors.toUnmodifiableMap(Declaration::node, one -> one));
  private static final Map<String, NodeId> BUILT_IN = new ConcurrentHashMap<>();

  /** The values of ISA95EquipmentElementLevelEnum in order, which are B2MML's too. */
  static final List<String> LEVELS = type("ISA95EquipmentElementLevelEnum").list("values");

  private Isa95() {}

  /** Each parent stands before its members. */
  public static List<Declaration> declarations() {
    return DECLARATIONS;
  }

  /** A declared type, or else one of OPC UA's own nodes. */
  public static NodeId node(String name) {
    return BY_NAME.containsKey(name)
        ? type(name).node()
        : BUILT_IN.computeIfAbsent(name, Isa95::builtIn);
  }

  static Declaration type(String name) {
    return requireNonNull(BY_NAME.get(name), name);
  }

  static boolean isDeclared(NodeId type) {
    return BY_NODE.containsKey(type);
  }

  /** Whether a type is the declared one of that name, or below it. */
  static boolean isA(NodeId type, String name) {
    for (Declaration at = BY_NODE.get(type); at != null; at = BY_NAME.get(at.basis())) {
      if (at.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private static NodeId builtIn(String name) {
    try {
      return (NodeId)
          MethodHandles.publicLookup().findStaticVarHandle(NodeIds.class, name, NodeId.class).get();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no node is called " + name, e);
    }
  }

  private static List<Declaration> load() {
    List<Declaration> all = new ArrayList<>();
    List<Declaration> above = new ArrayList<>();
    int namespace = INDEX;
    try (InputStream in = requireNonNull(Isa95.class.getResourceAsStream("types.txt"))) {
      for (String line :
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(text -> !text.isBlank() && !text.startsWith("#"))
              .toList()) {
        List<String> words = List.of(line.strip().split(" ", -1));
        if (words.get(0).equals("namespace")) {
          namespace = words.get(1).equals(URI) ? INDEX : PLANT_INDEX;
          continue;
        }
        above.subList((line.length() - line.stripLeading().length()) / 2, above.size()).clear();
        Map<String, String> options =
            words.stream()
                .skip(4)
                .map(word -> (word + "=").split("=", -1))
                .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));
        above.add(
            new Declaration(
                words.get(0),
                new NodeId(namespace, Integer.parseInt(words.get(1))),
                words.get(2),
                words.get(3),
                options,
                above.isEmpty() ? null : above.get(above.size() - 1)));
        all.add(above.get(above.size() - 1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(all);
  }
}
