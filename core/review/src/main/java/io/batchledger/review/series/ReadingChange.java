package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Wording;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reading that one state of a DataSet has and another lacks, or has with another value.
 *
 * @param time null on an axis that does not tell the time
 * @param position the place on such an axis, in words
 * @param before the value with its unit and any doubtful quality; null for a reading that was added
 * @param after null for one that was removed
 */
public record ReadingChange(
    String tag,
    @Nullable Instant time,
    String position,
    @Nullable String before,
    @Nullable String after) {
  private record Place(String key, long x) {}

  /** In the order of the axis. Null stands for a DataSet that is not there. */
  public static List<ReadingChange> between(@Nullable Element before, @Nullable Element after) {
    Map<String, Tag> tags = new HashMap<>();
    Map<Place, List<String>> old = values(before, tags);
    Map<Place, List<String>> now = values(after, tags);
    List<ReadingChange> changes = new ArrayList<>();
    for (Place place :
        Stream.concat(old.keySet().stream(), now.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingLong(Place::x).thenComparing(Place::key))
            .toList()) {
      List<String> gone = new ArrayList<>(old.getOrDefault(place, List.of()));
      List<String> come = new ArrayList<>(now.getOrDefault(place, List.of()));
      for (String value : List.copyOf(come)) {
        if (gone.remove(value)) {
          come.remove(value);
        }
      }
      Tag tag = requireNonNull(tags.get(place.key()));
      for (int i = 0; i < Math.max(gone.size(), come.size()); i++) {
        changes.add(
            new ReadingChange(
                tag.name(),
                tag.axis() == null ? Instant.EPOCH.plusNanos(place.x()) : null,
                tag.axis() == null
                    ? ""
                    : Wording.number(BigDecimal.valueOf(place.x(), 9)) + " (" + tag.axis() + ")",
                i < gone.size() ? gone.get(i) : null,
                i < come.size() ? come.get(i) : null));
      }
    }
    return changes;
  }

  /** "added", "removed" or "changed". */
  public String kind() {
    return before == null ? "added" : after == null ? "removed" : "changed";
  }

  private static Map<Place, List<String>> values(@Nullable Element dataSet, Map<String, Tag> tags) {
    Map<Place, List<String>> values = new HashMap<>();
    if (dataSet != null) {
      new DataSet(dataSet)
          .read(
              (tag, reading) -> {
                tags.put(tag.key(), tag);
                values
                    .computeIfAbsent(new Place(tag.key(), reading.x()), unused -> new ArrayList<>())
                    .add(
                        Wording.quantity(reading.text(), tag.unit())
                            + (reading.quality() == null ? "" : " (" + reading.quality() + ")"));
              });
    }
    return values;
  }
}
