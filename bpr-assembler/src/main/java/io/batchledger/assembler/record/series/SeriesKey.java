package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.TimeText;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.TimeAxis;
import io.batchledger.input.Ids;
import io.batchledger.wire.Nanos;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What makes readings one series. */
public record SeriesKey(@Nullable String equipment, String tag, TimeAxis axis) {
  static SeriesKey decode(byte[] key) {
    Unpacker in = new Unpacker(key);
    String equipment = in.term();
    return new SeriesKey(
        equipment.isEmpty() ? null : equipment, in.term(), TimeAxis.valueOf(in.term()));
  }

  byte[] encode() {
    return new Packer().term(requireNonNullElse(equipment, "")).term(tag).term(axis.name()).bytes();
  }

  /** How the EntryIDs of its entries start. */
  String name() {
    return "series/"
        + (equipment == null ? "" : Ids.escape(equipment) + "/")
        + Ids.escape(tag)
        + switch (axis) {
          case INSTANT, INDEX -> "";
          case SECONDS -> "%s";
          case MINUTES -> "%min";
          case HOURS -> "%h";
        };
  }

  /** The name of one of its maps in the store. */
  String map(String kind) {
    return kind + "/" + axis + "/" + name();
  }

  /**
   * The EntryID of a DataSet by its first time; {@code repeat} counts those before it that start at
   * the same. Relative times are padded, since such DataSets stand in the order of their EntryIDs.
   */
  String dataSet(long first, int repeat) {
    String time =
        axis == TimeAxis.INSTANT
            ? TimeText.compact(Nanos.toInstant(first))
            : String.format(
                    Locale.ROOT,
                    "%s%010d.%09d",
                    first < 0 ? "-" : "",
                    Math.abs(first / Nanos.SECOND),
                    Math.abs(first % Nanos.SECOND))
                .replaceFirst("\\.?0{9}$", "");
    return name() + "/" + time + (repeat == 0 ? "" : "-" + (repeat + 1));
  }
}
