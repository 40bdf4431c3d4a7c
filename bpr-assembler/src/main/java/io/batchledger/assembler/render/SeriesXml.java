package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.batchledger.avro.DataCell;
import io.batchledger.avro.DataRow;
import io.batchledger.avro.DataSet;
import io.batchledger.avro.DelimitedData;
import io.batchledger.avro.Notes;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TagSpecification;
import io.batchledger.avro.TimeAxis;
import io.batchledger.avro.Value;
import io.batchledger.batchml.xml.Element;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of one tag's readings as a DataSet entry. */
public final class SeriesXml {
  private static final TagSpecification QUALITY =
      TagSpecification.newBuilder().setDataType("string").setAliases(List.of("Quality")).build();

  private SeriesXml() {}

  /** The data set of a series whose points are in order; there is at least one. */
  public static Entry entry(String id, Series series, List<String> deadbands) {
    List<Point> points = series.getPoints();
    boolean anyText = false;
    boolean anyDelimiter = false;
    for (Point point : points) {
      anyText |= point.getText() != null;
      anyDelimiter |= holdsDelimiter(point.getText()) || holdsDelimiter(point.getQuality());
    }
    boolean relative = series.getAxis() != TimeAxis.INSTANT;
    TagSpecification tag =
        TagSpecification.newBuilder()
            .setDataType(anyText ? "string" : "double")
            .setUnit(series.getUnit())
            .setDeadbands(
                deadbands.stream()
                    .map(deadband -> new Value(deadband, "decimal", series.getUnit(), null))
                    .toList())
            .setDataSources(List.of(series.getTag()))
            .setEquipmentIds(
                series.getEquipmentId() == null ? List.of() : List.of(series.getEquipmentId()))
            .build();
    DataSet.Builder set = DataSet.newBuilder().setRelative(relative);
    if (relative) {
      set.setNotes(new Notes(null, List.of("Time: " + describe(series.getAxis()))));
    } else {
      Instant start = Nanos.toInstant(points.get(0).getTime());
      set.setTime(start)
          .setStart(start)
          .setEnd(Nanos.toInstant(points.get(points.size() - 1).getTime()));
    }
    if (anyDelimiter) {
      set.setTags(List.of(tag))
          .setRows(points.stream().map(point -> row(point, series.getAxis())).toList());
    } else {
      set.setTags(List.of(tag, QUALITY)).setDelimited(new DelimitedData(";", "|", rows(series)));
    }
    return DataSetXml.entry(id, set.build());
  }

  /**
   * A reading that left, as a Change holds it: the key is its time, and its quality if that is not
   * good.
   */
  public static Element prechange(Point point, TimeAxis axis, @Nullable String unit) {
    String time = TimeText.text(point.getTime(), axis);
    return requireNonNull(
        EntryParts.value(
            "PrechangeData",
            value(point),
            unit,
            point.getQuality() == null ? time : time + " " + point.getQuality()));
  }

  private static String rows(Series series) {
    StringBuilder rows = new StringBuilder(series.getPoints().size() * 32);
    TimeText.Column times = new TimeText.Column(series.getAxis());
    for (Point point : series.getPoints()) {
      times.append(rows.isEmpty() ? rows : rows.append('|'), point.getTime());
      rows.append(';').append(value(point)).append(';');
      if (point.getQuality() != null) {
        rows.append(point.getQuality());
      }
    }
    return rows.toString();
  }

  private static DataRow row(Point point, TimeAxis axis) {
    List<DataCell> cells = List.of(new DataCell(1, List.of(value(point)), point.getQuality()));
    return axis == TimeAxis.INSTANT
        ? new DataRow(null, Nanos.toInstant(point.getTime()), cells)
        : new DataRow(TimeText.text(point.getTime(), axis), null, cells);
  }

  private static String value(Point point) {
    Double number = point.getValue();
    if (number == null) {
      return requireNonNullElse(point.getText(), "");
    }
    // Double.toString differs between JDK 17 and 19, which would change hashes.
    return number.isInfinite()
        ? (number > 0 ? "INF" : "-INF")
        : NumberOutput.toString(number, true);
  }

  private static boolean holdsDelimiter(@Nullable String text) {
    return text != null && (text.indexOf(';') >= 0 || text.indexOf('|') >= 0);
  }

  private static String describe(TimeAxis axis) {
    return switch (axis) {
      case INSTANT, SECONDS -> "elapsed s";
      case MINUTES -> "elapsed min";
      case HOURS -> "elapsed h";
      case INDEX -> "sample index";
    };
  }
}
