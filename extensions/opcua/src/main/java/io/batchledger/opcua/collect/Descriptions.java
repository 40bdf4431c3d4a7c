package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.TagConfig;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumValueType;
import org.jspecify.annotations.Nullable;

/** Reads tags' units, and the names of their states. */
final class Descriptions {
  private Descriptions() {}

  static void read(Connection connection, Map<TagTrack, NodeId> tags)
      throws ServerException, InterruptedException {
    Iterator<@Nullable Object> units =
        connection.property(List.copyOf(tags.values()), "EngineeringUnits").iterator();
    for (Map.Entry<TagTrack, NodeId> tag : tags.entrySet()) {
      TagConfig.Role role = tag.getKey().config.role();
      boolean coded = role == TagConfig.Role.STATE || role == TagConfig.Role.PHASE;
      tag.getKey()
          .describe(
              ValueText.unit(units.next()), coded ? names(connection, tag.getValue()) : Map.of());
    }
  }

  /** The names stand on the variable, or on its data type. */
  private static Map<String, String> names(Connection connection, NodeId variable)
      throws ServerException, InterruptedException {
    Object type = connection.read(List.of(variable), AttributeId.DataType).get(0).value().value();
    List<NodeId> holders =
        type instanceof NodeId dataType ? List.of(dataType, variable) : List.of(variable);
    Map<String, String> names = new HashMap<>();
    for (Object strings : connection.property(holders, "EnumStrings")) {
      if (strings instanceof LocalizedText[] texts) {
        IntStream.range(0, texts.length)
            .forEach(i -> names.put(String.valueOf(i), ValueText.of(texts[i])));
      }
    }
    for (Object values : connection.property(holders, "EnumValues")) {
      if (ValueText.decoded(values, connection.client().getStaticEncodingContext())
          instanceof Object[] entries) {
        for (Object entry : entries) {
          if (entry instanceof EnumValueType value) {
            names.put(String.valueOf(value.getValue()), ValueText.of(value.getDisplayName()));
          }
        }
      }
    }
    names.values().removeIf(String::isBlank);
    return names;
  }
}
