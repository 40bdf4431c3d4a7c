package io.batchledger.server.upload;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Uploads;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.ingest.source.Summary;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Works out what became of a file's inputs. Show it each one before that is published. */
public final class UploadOutcome implements Consumer<Input> {
  private static final int LISTED = 100;

  /**
   * What became of the plant data in a file. A reading counts as one.
   *
   * @param added how many were new, and do not wait
   * @param waiting how many were new, name only equipment, and have no batch so far
   * @param rejected by the reader or by a record
   * @param records the first 100 of the {@code recordCount} that it reached
   */
  public record Counts(
      long added,
      long duplicates,
      long waiting,
      long rejected,
      List<String> records,
      long recordCount) {}

  private record Day(@Nullable String site, String equipment, @Nullable String tag, int day) {}

  private final Archive archive;
  private final Instant start = Instant.now();
  private final Map<Day, Long> onEquipment = new HashMap<>();
  private long sent;
  private long duplicatesBefore = -1;

  public UploadOutcome(Archive archive) {
    this.archive = archive;
  }

  @Override
  public void accept(Input input) {
    if (duplicatesBefore < 0
        && input.getOrigin() != null
        && input.getOrigin().getUpload() != null) {
      duplicatesBefore = duplicatesOf(input.getOrigin().getUpload());
    }
    String equipment = Route.equipmentOf(input);
    Series series = input.getSeries();
    if (input.getRejection() != null || (input.getBatchId() == null && equipment == null)) {
      return;
    }
    sent += series == null ? 1 : series.getPoints().size();
    if (input.getBatchId() == null && equipment != null) {
      timesOf(input)
          .forEach(
              time ->
                  onEquipment.merge(
                      new Day(
                          input.getSite(),
                          equipment,
                          series == null ? null : series.getTag(),
                          (int) Math.floorDiv(time, Nanos.DAY)),
                      1L,
                      Long::sum));
    }
  }

  /** Call it once the archive has caught up. */
  public Counts finish(Summary summary) {
    long duplicates =
        Math.min(sent, duplicatesOf(summary.upload()) - Math.max(0, duplicatesBefore));
    long listed =
        archive.rejected().list(null, start, true, null, 1000).items().stream()
            .filter(rejection -> rejection.getSource().equals(summary.name()))
            .count();
    long byRecords = Math.max(0, listed - summary.rejected());
    long fresh = Math.max(0, sent - duplicates - byRecords);
    long waiting =
        onEquipment.entrySet().stream()
            .mapToLong(
                count -> {
                  Day day = count.getKey();
                  return Math.min(
                      count.getValue(),
                      archive
                          .unclaimed()
                          .waiting(day.site(), day.equipment(), day.tag(), day.day()));
                })
            .sum();
    List<String> records = archive.uploads().recordsOf(summary.upload());
    return new Counts(
        fresh - Math.min(fresh, waiting),
        duplicates,
        Math.min(fresh, waiting),
        summary.rejected() + byRecords,
        records.stream().limit(LISTED).toList(),
        records.size());
  }

  /** The times of an event or a series. */
  static LongStream timesOf(Input input) {
    if (input.getSeries() != null) {
      return input.getSeries().getPoints().stream().mapToLong(Point::getTime);
    }
    return LongStream.of(Nanos.of(requireNonNull(requireNonNull(input.getEvent()).getTime())));
  }

  private long duplicatesOf(String upload) {
    return archive.uploads().find(upload).map(Uploads.Received::duplicates).orElse(0L);
  }
}
