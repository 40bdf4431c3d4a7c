package io.batchledger.ingest.event;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Alarm;
import io.batchledger.avro.Event;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Attributes;
import io.batchledger.ingest.table.BatchFacts;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.GivenRole;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Quality;
import io.batchledger.wire.Nanos;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the columns of an {@link EventTable} their roles, and makes each row an event. */
final class EventReader implements RowReader {
  private static final List<Field> TEXTS =
      List.of(
          Field.SUBTYPE,
          Field.ALARM_TYPE,
          Field.TYPE,
          Field.EQUIPMENT,
          Field.ELEMENT,
          Field.NAME,
          Field.UNIT,
          Field.MESSAGE,
          Field.PERSON,
          Field.CATEGORY,
          Field.RUN,
          Field.ALARM_EVENT,
          Field.PRIORITY);

  private final Options options;
  private final Map<Field, Column> texts = new EnumMap<>(Field.class);
  private final Map<Field, Decimals.NumberColumn> numbers = new EnumMap<>(Field.class);
  private final @Nullable RowTime time;
  private final List<Column> others;
  private final boolean alarms;

  /** In a log of alarms and other events, the column that holds the state of each. */
  private final @Nullable Column mixedState;

  /** Flags that some alarm logs have in place of a state. */
  private final @Nullable Column active;

  private final @Nullable Column acknowledged;

  /** The column, and the code in it, of the rows that take a use back. */
  private final @Nullable Column reversal;

  private final @Nullable String reversing;
  private final AlarmTimes laterStates;
  private final Output out;
  private final BatchFacts facts;
  private final EventSender sender;

  EventReader(Table table) {
    options = table.options();
    Columns columns = table.columns();
    boolean materials = MaterialList.isIn(table);

    // A lot in a table of events is what was used, and not the batch.
    boolean lotIsUsed =
        columns.mapped(Field.LOT) == null
            && (columns.has(Field.BATCH)
                || options.has(Option.BATCH)
                || columns.has(Field.MATERIAL)
                || columns.has(Field.USED_MATERIAL));
    if (materials && !columns.has(Field.USED_MATERIAL)) {
      MaterialList.requireUse(table);
      put(Field.USED_MATERIAL, columns.take(MaterialList.material(columns), Field.USED_MATERIAL));
    }
    put(
        Field.USED_LOT,
        columns.take(
            columns.has(Field.USED_LOT) || !lotIsUsed
                ? columns.mapped(Field.USED_LOT)
                : columns.find(Field.LOT),
            Field.USED_LOT));
    table.batch();
    facts = new BatchFacts(table, false);
    TimeColumns times = new TimeColumns(table, Ordering.FILE);
    RowTime own = times.main();
    time = own == null ? null : TimeColumns.onCalendar(own);
    for (Field field : TEXTS) {
      Column column =
          field == Field.UNIT && materials
              ? columns.find(field, Content.UNITS)
              : columns.find(field);
      if (!materials
          || column == null
          || columns.isGiven(column)
          || MaterialList.allows(columns, column, field)) {
        put(field, columns.take(column, field));
      }
    }
    Map.of(Field.USED_MATERIAL, Field.MATERIAL, Field.USED_LOT, Field.LOT)
        .forEach(
            (used, made) -> {
              if (!texts.containsKey(used)) {
                put(
                    used,
                    columns.take(
                        columns.has(used) ? columns.find(used) : columns.find(made.headings()),
                        used));
              }
            });
    put(
        Field.NAME,
        texts.containsKey(Field.NAME) ? null : columns.take(columns.find(Field.TAG), Field.NAME));
    put(Field.ID, columns.take(columns.mapped(Field.ID), Field.ID));
    Column state =
        texts.containsKey(Field.ALARM_EVENT)
            ? null
            : Stream.of(columns.find(Field.STATE), texts.get(Field.TYPE))
                .filter(
                    column ->
                        column != null
                            && columns.mostly(
                                column,
                                cell ->
                                    EventKinds.transition(cell) != null
                                        && !cell.equalsIgnoreCase("alarm")))
                .findFirst()
                .orElse(null);
    boolean alarming =
        texts.containsKey(Field.PRIORITY)
            || texts.containsKey(Field.ALARM_TYPE)
            || (!materials
                && Stream.concat(columns.restOr(Field.NOTE).stream(), texts.values().stream())
                    .anyMatch(column -> column.key().contains("alarm")));
    if (state != null && alarming) {
      texts.values().remove(state);
      put(Field.ALARM_EVENT, columns.take(state, Field.ALARM_EVENT));
    }
    alarms = alarming || texts.containsKey(Field.ALARM_EVENT);
    mixedState = columns.find(Field.STATE);
    active = flag(columns, "active isactive");
    acknowledged = flag(columns, "acked acknowledged isacked");
    if (alarms && !texts.containsKey(Field.NAME)) {
      put(Field.NAME, columns.take("alarmname alarm sourcename", Field.NAME));
    }
    Column type = texts.get(Field.TYPE);
    if (alarms
        && type != null
        && columns.mapped(Field.TYPE) == null
        && !texts.containsKey(Field.ALARM_EVENT)
        && columns.mostly(type, Numeral::is)) {
      throw new RefusedException(
          0,
          columns.doubt(type, "holds codes", Field.ALARM_EVENT, Field.TYPE),
          "if they are alarm states, give it the role alarm.event under columns in a mapping,"
              + " and their meanings under words, as in {0: Detected, 1: Cleared}; if not, give it the role type");
    }
    laterStates = new AlarmTimes(table, times, alarms && !texts.containsKey(Field.ALARM_EVENT));
    out = table.out();
    for (Field field : List.of(Field.VALUE, Field.PREVIOUS, Field.ALARM_LIMIT)) {
      Column column =
          field == Field.VALUE && !columns.has(field)
              ? columns.take(MaterialList.quantity(columns), field)
              : columns.take(field);
      Optional.ofNullable(column)
          .ifPresent(found -> numbers.put(field, table.decimals().of(found)));
    }
    if (time == null && !texts.containsKey(Field.USED_LOT)) {
      TimeColumns.require(columns);
    }
    reversal = numbers.containsKey(Field.VALUE) ? columns.mapped(Field.REVERSAL) : null;
    reversing = reversal == null ? null : columns.wordOf(reversal);
    others =
        reversal == null
            ? columns.takeRest(Field.NOTE, Field.STATE)
            : columns.takeRest(Field.NOTE, Field.STATE, Field.REVERSAL);
    columns.take(mixedState, Field.STATE);
    sender =
        new EventSender(
            table,
            "events",
            texts.containsKey(Field.EQUIPMENT)
                || (texts.containsKey(Field.NAME) && !options.tags().isEmpty()));
    table.out().kind(alarms ? "alarms and events" : "events");
  }

  /** A flag stays a note, beside what it shows of the alarm. */
  private static @Nullable Column flag(Columns columns, String keys) {
    return columns.restOr(Field.NOTE).stream()
        .filter(column -> Words.list(keys).contains(column.key()))
        .findFirst()
        .orElse(null);
  }

  private void put(Field field, @Nullable Column column) {
    if (column != null) {
      texts.put(field, column);
    }
  }

  @Override
  public void read(Row row) {
    String name = text(Field.NAME, row);
    String equipment = text(Field.EQUIPMENT, row);
    Decimals.NumberColumn value = numbers.get(Field.VALUE);
    Event event =
        Event.newBuilder()
            .setType("")
            .setId(text(Field.ID, row))
            .setRun(text(Field.RUN, row))
            .setName(name)
            .setEquipmentId(
                equipment == null && name != null ? options.equipmentOf(name) : equipment)
            .setElement(text(Field.ELEMENT, row))
            .setMessage(text(Field.MESSAGE, row))
            .setPersonId(text(Field.PERSON, row))
            .setCategory(text(Field.CATEGORY, row))
            .setValue(number(Field.VALUE, row))
            .setPreviousValue(number(Field.PREVIOUS, row))
            .setUnit(
                texts.containsKey(Field.UNIT) || value == null
                    ? text(Field.UNIT, row)
                    : value.column().unit())
            .setAttributes(Attributes.of(others, row))
            .build();
    Optional.ofNullable(text(Field.USED_MATERIAL, row))
        .ifPresent(material -> event.getAttributes().put("MaterialDefinitionID", material));
    Optional.ofNullable(text(Field.USED_LOT, row))
        .ifPresent(lot -> event.getAttributes().put("MaterialLotID", lot));
    classify(event, row);
    String quantity = event.getType().equals("Material") ? event.getValue() : null;
    if (quantity != null
        && (Quality.isState(quantity) || quantity.matches("(?i)-?(nan|inf|infinity)"))) {
      throw new BadInputException(
          Words.quote(quantity) + " stands in place of the quantity; fill in its cell");
    }
    if (quantity != null
        && reversal != null
        && reversing != null
        && GivenRole.matches(reversing, reversal.in(row))) {
      event.setValue("-" + quantity.replaceFirst("^[-+]", ""));
    }
    if (time != null) {
      event.setTime(
          event.getType().equals("Material") ? time.instant(row) : Nanos.toInstant(time.of(row)));
    }
    List<Event> later = laterStates.after(event, row);
    sender.send(row, event);
    later.forEach(state -> sender.send(row, state));
    facts.read(row);
  }

  private void classify(Event event, Row row) {
    String type = text(Field.TYPE, row);
    String transition = text(Field.ALARM_EVENT, row);
    EventKinds.classify(event, requireNonNullElse(type, ""), text(Field.SUBTYPE, row));
    boolean alarmData =
        transition != null
            || text(Field.PRIORITY, row) != null
            || text(Field.ALARM_TYPE, row) != null
            || number(Field.ALARM_LIMIT, row) != null;
    if (event.getType().isEmpty()) {
      // A remark does not undo that a quantity of a lot was used.
      boolean used =
          text(Field.USED_LOT, row) != null
              && (!texts.containsKey(Field.MESSAGE)
                  || (texts.containsKey(Field.USED_MATERIAL) && numbers.containsKey(Field.VALUE)));
      EventKinds.classify(
          event,
          alarms && (alarmData || !texts.containsKey(Field.TYPE))
              ? "Alarm"
              : used ? "Consume" : "Message",
          event.getSubType());
    }
    String alarmType = text(Field.ALARM_TYPE, row);
    if (transition != null
        && type != null
        && !event.getType().equals("Alarm")
        && EventKinds.transition(transition) != null) {
      // "Type" in an alarm log is the kind of alarm, such as HIHI.
      event.getAttributes().put("Type", type);
      alarmType = requireNonNullElse(alarmType, type);
      event.setType("Alarm");
    }
    if (alarmData || event.getType().equals("Alarm")) {
      String known = transition == null ? implied(row) : meaning(transition);
      event.setAlarm(
          new Alarm(
              known,
              alarmType,
              number(Field.ALARM_LIMIT, row),
              text(Field.PRIORITY, row),
              List.of(),
              List.of()));
      if (transition != null && !known.equalsIgnoreCase(transition)) {
        event.getAttributes().put("AlarmState", transition);
      }
    }
  }

  private String meaning(String state) {
    String word = options.words().getOrDefault(state, state);
    return requireNonNullElse(EventKinds.transition(word), word);
  }

  /** What became of an alarm whose row has nothing in a column of alarm states. */
  private String implied(Row row) {
    if (active != null && active.in(row).matches("(?i)0|false|no")) {
      return "Cleared";
    } else if (active != null
        && acknowledged != null
        && acknowledged.in(row).matches("(?i)-?1|true|yes")) {
      return "Acknowledged";
    }
    String state = Column.text(mixedState, row);
    String known = state == null ? null : EventKinds.transition(meaning(state));
    if (state != null && known == null) {
      out.count(
          "alarms in an unknown state taken as Detected, unless a mapping's words say otherwise",
          1);
    }
    return requireNonNullElse(known, "Detected");
  }

  private @Nullable String text(Field field, Row row) {
    return Column.text(texts.get(field), row);
  }

  private @Nullable String number(Field field, Row row) {
    Decimals.NumberColumn column = numbers.get(field);
    return column == null || Column.text(column.column(), row) == null
        ? null
        : column.withPoint(row);
  }
}
