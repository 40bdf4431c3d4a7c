package io.batchledger.review.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.limits.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a DataSet. V0600 does not say where a delimited row has its time: it is taken
 * to be the first cell if there is one more than there are tags, or if the first tag is a time.
 */
final class DataSet {
  private static final String AXIS = "Time: ";
  private static final long NO_TIME = Long.MIN_VALUE;

  private final Element entry;
  private final String id;
  private final List<Element> specifications;
  private final boolean relative;
  private final @Nullable Tag[] tags;
  private final boolean[] qualities;
  private long unreadable;
  private boolean counted;

  DataSet(Element entry) {
    this.entry = entry;
    this.id = Fields.entryId(entry);
    this.specifications = entry.children("TagSpecification");
    this.relative =
        Set.of("true", "1").contains(Fields.textOr("", entry, "TimeSpecification", "Relative"));
    this.tags = new Tag[specifications.size()];
    this.qualities = new boolean[tags.length];
    for (int i = 1; i < tags.length; i++) {
      qualities[i] =
          Fields.text(specifications.get(i), "DataSource") == null
              && "Quality".equalsIgnoreCase(name(i));
    }
  }

  /** Whether a column has such a name, which is known without reading a row. */
  boolean has(Predicate<Tag> named) {
    return IntStream.range(0, tags.length).anyMatch(i -> !qualities[i] && named.test(tag(i)));
  }

  /** Gives each reading, and returns how many rows had no time that could be read. */
  long read(BiConsumer<Tag, Reading> sink) {
    Element block = entry.child("DelimitedDataBlock");
    long row = 0;
    if (block != null) {
      String cellEnd = delimiter(block, "TagDelimiter", ",");
      for (String line :
          split(
              requireNonNullElse(block.textAt("DelimitedData"), ""),
              delimiter(block, "OrderDelimiter", "\n"))) {
        if (!line.isBlank()) {
          delimited(split(line, cellEnd), ++row, sink);
        }
      }
    }
    for (Element ordered : entry.children("OrderedData")) {
      ordered(ordered, ++row, sink);
    }
    return unreadable;
  }

  private void delimited(List<String> cells, long row, BiConsumer<Tag, Reading> sink) {
    boolean extra = cells.size() > tags.length;
    boolean timed =
        extra || (tags.length > 1 && (isTime(0) || Fields.instant(cells.get(0).strip()) != null));
    long x = x(timed ? cells.get(0).strip() : null, row);
    int width = tags.length > 0 && cells.size() == 2 * tags.length + 1 ? 2 : 1;
    for (int i = timed && !extra ? 1 : 0; x != NO_TIME && i < tags.length; i++) {
      int at = i * width + (extra ? 1 : 0);
      if (!qualities[i] && at < cells.size()) {
        boolean hasQuality =
            at + 1 < cells.size() && (width == 2 || (i + 1 < tags.length && qualities[i + 1]));
        give(i, x, cells.get(at).strip(), hasQuality ? cells.get(at + 1).strip() : null, sink);
      }
    }
  }

  private void ordered(Element row, long number, BiConsumer<Tag, Reading> sink) {
    String time = Fields.text(row, "TimeValue");
    long x = x(time != null ? time : Fields.text(row, "OrderIndex"), number);
    int place = 0;
    for (Element cell : x == NO_TIME ? List.<Element>of() : row.children("DataValue")) {
      int column = column(Fields.text(cell, "TagIndex"), place++);
      if (column < tags.length && !qualities[column]) {
        give(column, x, Fields.textOr("", cell, "Value"), Fields.text(cell, "Quality"), sink);
      }
    }
  }

  private int column(@Nullable String index, int place) {
    for (int i = 0; index != null && i < tags.length; i++) {
      if (index.equals(Fields.text(specifications.get(i), "TagIndex"))) {
        return i;
      }
    }
    return place;
  }

  /** A row's place on the axis. The first row settles whether that counts or tells the time. */
  private long x(@Nullable String text, long row) {
    Instant time = Fields.instant(text);
    BigDecimal number =
        time != null ? null : text == null ? BigDecimal.valueOf(row) : Numbers.parse(text);
    counted = row == unreadable + 1 ? time == null : counted;
    try {
      if (time != null && !counted) {
        return Math.addExact(
            Math.multiplyExact(time.getEpochSecond(), 1_000_000_000L), time.getNano());
      } else if (number != null && counted) {
        return number.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact();
      }
    } catch (ArithmeticException beyondTheAxis) {
      // Counted below.
    }
    unreadable++;
    return NO_TIME;
  }

  private void give(
      int column, long x, String text, @Nullable String quality, BiConsumer<Tag, Reading> sink) {
    Reading reading = Reading.of(x, text, quality, id);
    if (!text.isEmpty() || reading.quality() != null) {
      Tag tag = tags[column];
      if (tag == null) {
        tag = tag(column);
        tags[column] = tag;
      }
      sink.accept(tag, reading);
    }
  }

  private Tag tag(int column) {
    Element specification = specifications.get(column);
    String equipment = Fields.text(specification, "EquipmentID");
    boolean ours = id.startsWith("series/");
    String axis =
        !counted
            ? null
            : Fields.texts(entry, "Description").stream()
                .filter(text -> text.startsWith(AXIS))
                .map(text -> text.substring(AXIS.length()))
                .findFirst()
                .orElse(relative ? "relative time" : "row");
    // Each spectrum or table counts from its own start, so two of them are two series.
    String key =
        (equipment == null ? "" : equipment + "/")
            + name(column)
            + (axis == null ? "" : " (" + (ours ? axis : id) + ")");
    return new Tag(
        key,
        name(column),
        equipment,
        Fields.text(specification, "UnitOfMeasure"),
        axis,
        ours ? seriesOf(id) : null,
        specification.children("Deadband").stream()
            .map(deadband -> Fields.textOr("?", deadband, "ValueString"))
            .toList());
  }

  private static String seriesOf(String id) {
    return id.substring(0, id.lastIndexOf('/'));
  }

  private String name(int column) {
    Element specification = specifications.get(column);
    return Stream.of("DataSource", "Alias", "Description")
        .map(field -> Fields.text(specification, field))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(id + " #" + (column + 1));
  }

  private boolean isTime(int column) {
    return Fields.fold(name(column)).matches("(date|elapsed )?time( ?stamp)?");
  }

  private static String delimiter(Element block, String field, String usual) {
    String text = requireNonNullElse(block.textAt(field), "");
    return text.isEmpty()
        ? usual
        : text.replace("\\n", "\n").replace("\\r", "").replace("\\t", "\t");
  }

  private static List<String> split(String text, String delimiter) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int to = text.indexOf(delimiter);
        to >= 0 && !delimiter.isEmpty();
        to = text.indexOf(delimiter, from)) {
      parts.add(text.substring(from, to));
      from = to + delimiter.length();
    }
    parts.add(text.substring(from));
    return parts;
  }
}
