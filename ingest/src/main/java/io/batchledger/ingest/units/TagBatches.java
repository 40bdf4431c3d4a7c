package io.batchledger.ingest.units;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.source.ControlTag;
import io.batchledger.ingest.source.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches of the tags that a mapping's {@code units} names. Show it the inputs of files or of
 * a live source as they are sent, in any order, and then have it send the events that follow. For
 * one thread.
 */
public final class TagBatches {
  /** Starts each line of an account that tells of doubt. */
  public static final String WARNING = "warning: ";

  private static final Origin UNKNOWN = new Origin("unknown", null, null, null);

  private final Map<List<@Nullable String>, UnitUpdate> units = new LinkedHashMap<>();
  private final Map<ControlTag, Boolean> seen = new LinkedHashMap<>();

  /** What takes the inputs of one source, which has these options. It passes none on. */
  public Consumer<Input> observer(Options options) {
    options.controlTags().forEach(tag -> seen.putIfAbsent(tag, false));
    return input -> {
      Series series = input.getSeries();
      if (series == null || series.getAxis() != TimeAxis.INSTANT) {
        return;
      }
      for (ControlTag tag : options.controlTags()) {
        if (isOf(tag, series, options)) {
          seen.put(tag, true);
          Origin line = requireNonNullElse(input.getOrigin(), UNKNOWN);
          units
              .computeIfAbsent(
                  Arrays.asList(input.getSite(), tag.equipment()),
                  unused -> new UnitUpdate(input.getSite(), tag.equipment()))
              .add(
                  new Origin(line.getName(), null, line.getUpload(), line.getSender()),
                  tag,
                  series.getPoints(),
                  options.close());
        }
      }
    };
  }

  /** Whether values wait for {@link #send}. */
  public boolean hasNews() {
    return !units.isEmpty();
  }

  /**
   * Sends what follows from the values seen since the last call, and forgets them. If the sink
   * fails, show them again.
   *
   * @param history null if nothing can tell what came earlier
   * @return the account, a line for each unit and for each doubt
   */
  public List<String> send(@Nullable ControlHistory history, Consumer<Input> sink) {
    List<UnitUpdate> updates = List.copyOf(units.values());
    discard();
    List<String> account = new ArrayList<>();
    updates.forEach(update -> account.addAll(update.send(history, sink)));
    account.replaceAll(line -> line.replaceAll("\\p{Cc}", "?"));
    return account;
  }

  /** Forgets the values that wait. */
  public void discard() {
    units.clear();
  }

  /** A warning for each control tag that a mapping names and no source has had. */
  public List<String> missing() {
    return seen.entrySet().stream()
        .filter(tag -> !tag.getValue())
        .map(Map.Entry::getKey)
        .map(
            tag ->
                WARNING
                    + "the mapping names "
                    + tag.tag()
                    + " as the "
                    + tag.role().key()
                    + " of "
                    + tag.equipment()
                    + ", but no file has readings of it with times on the calendar")
        .toList();
  }

  /** Where the rows name their equipment, a tag of another equipment may have the same name. */
  private static boolean isOf(ControlTag tag, Series series, Options options) {
    String equipment = series.getEquipmentId();
    return tag.tag().equalsIgnoreCase(series.getTag())
        && (equipment == null
            || (equipment + "\\").startsWith(tag.equipment() + "\\")
            || (equipment.equals(options.equipmentOf(series.getTag()))
                && options.controlTags().stream()
                    .noneMatch(
                        other ->
                            other.equipment().equals(equipment)
                                && other.tag().equalsIgnoreCase(tag.tag()))));
  }
}
