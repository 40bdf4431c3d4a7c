package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.NodeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.jspecify.annotations.Nullable;

/**
 * One event of Alarms and Conditions. Text that the server leaves out is empty.
 *
 * @param condition tells the alarm apart from others, also after a restart
 * @param branch whether it tells of an earlier activation that still waits for its acknowledgement
 * @param activeSince when it last became active or inactive, if the server says
 */
record AlarmNotice(
    NodeId type,
    String eventId,
    long time,
    String source,
    String name,
    String condition,
    boolean branch,
    String message,
    String severity,
    @Nullable Boolean active,
    long activeSince,
    @Nullable Boolean acknowledged,
    @Nullable Boolean confirmed,
    String user,
    String comment,
    String level,
    String limit) {
  private static final List<String> LEVELS = List.of("HighHigh", "LowLow", "High", "Low");
  private static final List<String> FIELDS =
      Stream.concat(
              Stream.of(
                  "EventType",
                  "EventId",
                  "Time",
                  "SourceName",
                  "ConditionName",
                  "BranchId",
                  "Message",
                  "Severity",
                  "ActiveState/Id",
                  "ActiveState/TransitionTime",
                  "AckedState/Id",
                  "ConfirmedState/Id",
                  "ClientUserId",
                  "Comment",
                  "LimitState/CurrentState"),
              LEVELS.stream().flatMap(level -> Stream.of(level + "Limit", level + "State/Id")))
          .toList();

  /** Selects every event, since servers differ most in the filters that they support. */
  static EventFilter filter() {
    Stream<SimpleAttributeOperand> fields =
        FIELDS.stream()
            .map(
                path ->
                    new SimpleAttributeOperand(
                        NodeIds.BaseEventType,
                        Stream.of(path.split("/", -1))
                            .map(step -> new QualifiedName(0, step))
                            .toArray(QualifiedName[]::new),
                        AttributeId.Value.uid(),
                        null));
    SimpleAttributeOperand conditionId =
        new SimpleAttributeOperand(
            NodeIds.ConditionType, new QualifiedName[0], AttributeId.NodeId.uid(), null);
    return new EventFilter(
        Stream.concat(fields, Stream.of(conditionId)).toArray(SimpleAttributeOperand[]::new),
        new ContentFilter(new ContentFilterElement[0]));
  }

  static AlarmNotice of(List<Variant> selected, NamespaceTable namespaces, long now) {
    Map<String, Object> fields = new HashMap<>();
    for (int i = 0; i < selected.size(); i++) {
      Object value = selected.get(i).value();
      if (value != null && !(value instanceof StatusCode)) {
        fields.put(i < FIELDS.size() ? FIELDS.get(i) : "ConditionId", value);
      }
    }
    Function<String, String> text = field -> ValueText.of(fields.get(field));
    String source = text.apply("SourceName");
    String name = text.apply("ConditionName");
    String level =
        LEVELS.stream()
            .filter(one -> Objects.equals(fields.get(one + "State/Id"), true))
            .findFirst()
            .orElse(text.apply("LimitState/CurrentState"));
    String condition =
        name.isEmpty() && fields.get("ConditionId") instanceof NodeId node && node.isNotNull()
            ? NodeName.of(node, namespaces).toString()
            : source + "\n" + name;
    return new AlarmNotice(
        fields.get("EventType") instanceof NodeId type ? type : NodeId.NULL_VALUE,
        text.apply("EventId"),
        Times.of(fields.get("Time"), now),
        source,
        name,
        condition,
        !text.apply("BranchId").isEmpty(),
        text.apply("Message"),
        text.apply("Severity"),
        flag(fields.get("ActiveState/Id")),
        Times.of(fields.get("ActiveState/TransitionTime"), Times.NONE),
        flag(fields.get("AckedState/Id")),
        flag(fields.get("ConfirmedState/Id")),
        text.apply("ClientUserId"),
        text.apply("Comment"),
        level,
        text.apply(level.replace(" ", "") + "Limit"));
  }

  boolean isAlarm() {
    return active != null || acknowledged != null;
  }

  boolean isOverflow() {
    return type.equals(NodeIds.EventQueueOverflowEventType);
  }

  private static @Nullable Boolean flag(@Nullable Object value) {
    return value instanceof Boolean flag ? flag : null;
  }
}
