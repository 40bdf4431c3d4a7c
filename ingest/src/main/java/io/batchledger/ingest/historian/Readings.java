package io.batchledger.ingest.historian;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.Table;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a table's readings into series of a good size for a message, with a bound on what is held
 * back.
 */
final class Readings {
  private static final int POINTS_PER_SERIES = 1000;
  private static final int POINTS_HELD = 200_000;
  private static final int SERIES_HELD = 20_000;

  private final Table table;
  private final Map<Key, Track> tracks = new LinkedHashMap<>();
  private int held;
  private boolean unattributed;

  /** What the readings of one series share. */
  record Key(
      @Nullable String site,
      @Nullable String batchId,
      @Nullable String equipmentId,
      String tag,
      @Nullable String unit,
      @Nullable String low,
      @Nullable String high,
      TimeAxis axis) {
    /** A long table looks its key up for each row. This is quicker than a record's own. */
    @Override
    public int hashCode() {
      return (tag.hashCode() * 31 + Objects.hashCode(batchId)) * 31
          + Objects.hashCode(equipmentId)
          + Objects.hashCode(low)
          + Objects.hashCode(high);
    }

    Key withUnit(String other) {
      return new Key(site, batchId, equipmentId, tag, other, low, high, axis);
    }
  }

  /** The readings of one key that are not sent yet. A reader may keep it to spare the look-up. */
  final class Track {
    final Key key;
    private final Key sentAs;
    private List<Point> points = new ArrayList<>();
    private long firstLine;
    private boolean listed;

    private Track(Key key) {
      this.key = key;
      Options options = table.options();
      Limit limit = new Limit(key.low(), key.high(), null).or(Limit.mapped(options, key.tag()));
      sentAs =
          new Key(
              key.site(),
              key.batchId(),
              key.equipmentId() != null ? key.equipmentId() : options.equipmentOf(key.tag()),
              key.tag(),
              key.unit(),
              limit.low(),
              limit.high(),
              key.axis());
    }

    void add(Row row, Point point) {
      if (sentAs.batchId() == null
          && (sentAs.equipmentId() == null || key.axis() != TimeAxis.INSTANT)) {
        throw new BadInputException(
            "it names no batch, and tag "
                + key.tag()
                + " has no equipment to find one by; give --batch, --equipment, or tags in a mapping");
      }
      if (!listed) {
        listed = tracks.putIfAbsent(key, this) == null;
        if (!listed) {
          track(key).add(row, point);
          return;
        }
      }
      firstLine = points.isEmpty() ? row.line() : firstLine;
      points.add(point);
      held++;
      if (points.size() == POINTS_PER_SERIES) {
        send();
      } else if (held > POINTS_HELD || tracks.size() > SERIES_HELD) {
        flush();
      }
    }

    private void send() {
      if (points.isEmpty()) {
        return;
      }
      Input input = new Input();
      input.setSite(key.site());
      input.setBatchId(key.batchId());
      input.setSeries(
          new Series(
              key.tag(),
              sentAs.equipmentId(),
              key.unit(),
              sentAs.low(),
              sentAs.high(),
              key.axis(),
              points));
      unattributed |= key.batchId() == null;
      held -= points.size();
      points = new ArrayList<>(points.size() == POINTS_PER_SERIES ? POINTS_PER_SERIES : 0);
      table.out().send(firstLine, input);
    }
  }

  Readings(Table table) {
    this.table = table;
  }

  /** Refuses a table whose readings could reach no record. */
  static void requireOwner(
      Table table, TimeAxis axis, @Nullable Column equipment, List<String> tags) {
    if (axis != TimeAxis.INSTANT) {
      table.batch().require();
    } else if (!table.batch().isKnown()
        && equipment == null
        && !tags.isEmpty()
        && tags.stream().allMatch(tag -> table.options().equipmentOf(tag) == null)) {
      throw new RefusedException(
          0,
          Doubt.of(Option.BATCH, "its readings name no batch and no equipment"),
          "give --batch ID or --batch-column NAME, or, for them to join"
              + " whichever batch held the equipment, --equipment ID or tags in a mapping");
    }
  }

  /** The key of a tag in a row, with no limits of its own. */
  Key key(Row row, @Nullable Column equipment, String tag, @Nullable String unit, TimeAxis axis) {
    return new Key(
        table.batch().site(row),
        table.batch().of(row),
        Column.text(equipment, row),
        tag,
        unit,
        null,
        null,
        axis);
  }

  /** The track of a key, or a {@link BadInputException} if its tag is no ID. */
  Track track(Key key) {
    Track track = tracks.get(key);
    if (track == null && !InputRules.isId(key.tag())) {
      throw new BadInputException(
          key.tag().isEmpty()
              ? "it names no tag"
              : "a tag must be at most 256 characters, with no control character");
    }
    return track != null ? track : new Track(key);
  }

  void flush() {
    for (Track track : tracks.values()) {
      track.send();
      track.listed = false;
    }
    tracks.clear();
    if (unattributed) {
      table.note("readings with no batch join whichever batch held their equipment");
    }
  }
}
