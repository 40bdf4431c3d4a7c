package io.batchledger.server.upload;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.Uploads;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Input;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.input.Ids;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a file would do to the records, by holding its inputs against their latest
 * versions.
 */
public final class UploadImpact implements Consumer<Input> {
  private static final int LISTED = 100;

  /** No more entries than this are read for one preview. */
  private static final long MOST_ENTRIES = 300_000;

  /**
   * What publishing would do.
   *
   * @param replaced the first 100 of {@code replacedCount}
   * @param reopened the first 100 of {@code reopenedCount}
   * @param uncompared how many records were too large to compare with
   * @param sentBefore when the same file was first sent with the same options
   * @param voided whether that upload was voided, so that sending it again brings nothing back
   */
  public record Impact(
      List<Replaced> replaced,
      long replacedCount,
      List<Reopened> reopened,
      long reopenedCount,
      long uncompared,
      @Nullable Instant sentBefore,
      boolean voided) {}

  /** A value that stands in a record, and the one that would take its place. */
  public record Replaced(String recordId, String what, String before, String after) {}

  /**
   * A decided record. It is not {@code certain} to reopen where the file's data may all be known.
   */
  public record Reopened(String recordId, String status, boolean certain) {}

  private record Equipment(@Nullable String site, String id) {}

  private final Archive archive;
  private final Map<String, Optional<StoredVersion>> records = new HashMap<>();
  private final Map<String, Optional<SealedContent>> contents = new HashMap<>();
  private final Map<Equipment, LongSummaryStatistics> times = new HashMap<>();
  private final Map<String, Reopened> reopened = new TreeMap<>();
  private final List<Replaced> replaced = new ArrayList<>();
  private long replacedCount;
  private long entriesRead;

  public UploadImpact(Archive archive) {
    this.archive = archive;
  }

  @Override
  public void accept(Input input) {
    String equipment = Route.equipmentOf(input);
    if (input.getBatchId() != null) {
      records
          .computeIfAbsent(
              Ids.record(input.getSite(), input.getBatchId()), archive.records()::latest)
          .ifPresent(latest -> compare(input, latest));
    } else if (equipment != null) {
      UploadOutcome.timesOf(input)
          .forEach(
              times.computeIfAbsent(
                  new Equipment(input.getSite(), equipment),
                  unused -> new LongSummaryStatistics()));
    }
  }

  public Impact finish(String upload) {
    Uploads.Received before = archive.uploads().find(upload).orElse(null);
    if (before != null) {
      // A record that has had this very upload takes all of it for duplicates.
      Set<String> reached = Set.copyOf(archive.uploads().recordsOf(upload));
      times.clear();
      reopened.keySet().removeAll(reached);
      if (reached.containsAll(contents.keySet())) {
        replaced.clear();
        replacedCount = 0;
      }
    }
    times.forEach(this::findHolders);
    return new Impact(
        replaced,
        replacedCount,
        reopened.values().stream().limit(LISTED).toList(),
        reopened.size(),
        contents.values().stream().filter(Optional::isEmpty).count(),
        before == null ? null : before.firstAt(),
        before != null && before.voidedAt() != null);
  }

  private void compare(Input input, StoredVersion latest) {
    Version version = latest.version();
    if (input.getBatch() != null) {
      Map<String, String> standing = HeaderXml.fields(version.getHeader());
      HeaderXml.fields(input.getBatch())
          .forEach(
              (field, value) -> {
                String old = standing.get(field);
                if (!value.equals(old)) {
                  reopens(version, true);
                  if (old != null) {
                    replaces(version, field, old, value);
                  }
                }
              });
      return;
    }
    boolean oneEntry =
        input.getSeries() == null
            && input.getDataSet() == null
            && input.getClose() == null
            && input.getRejection() == null
            && input.getEntry() == null
            && input.getDocument() == null
            && input.getCatalogItem() == null;
    SealedContent content =
        oneEntry
            ? contents.computeIfAbsent(version.getRecordId(), unused -> read(latest)).orElse(null)
            : null;
    if (content == null) {
      reopens(version, false);
      return;
    }
    Entry entry = InputXml.entry(input);
    SealedContent.Content before = content.of(entry.id());
    SealedContent.Content after = SealedContent.Content.of(entry.element());
    if (!after.equals(before)) {
      boolean outranked = input.getCorrection() == null && content.isCorrected(entry.id());
      reopens(version, !outranked);
      if (before != null && !outranked) {
        replaces(
            version,
            input.getResult() != null ? input.getResult().getTest() : entry.id(),
            before.value(),
            after.value());
      }
    }
  }

  private Optional<SealedContent> read(StoredVersion latest) {
    long entries =
        latest.version().getContainers().stream().mapToLong(ContainerRoot::getEntries).sum();
    if (entriesRead + entries > MOST_ENTRIES) {
      return Optional.empty();
    }
    entriesRead += entries;
    return Optional.of(new SealedContent(latest));
  }

  /** A batch that held a unit also claims the data of its parts. */
  private void findHolders(Equipment equipment, LongSummaryStatistics span) {
    if (span.getCount() == 0) {
      return;
    }
    RecordQuery query =
        new RecordQuery()
            .with(RecordQuery.Field.SITE, equipment.site())
            .onEquipment(equipment.id().replaceFirst("(?<=.)\\\\.*", ""))
            .running(Nanos.toInstant(span.getMin()), Nanos.toInstant(span.getMax()));
    Page.all(cursor -> archive.records().search(query, cursor, 1000))
        .forEach(found -> reopens(found, false));
  }

  private void replaces(Version version, String what, String before, String after) {
    if (replacedCount++ < LISTED) {
      replaced.add(new Replaced(version.getRecordId(), what, before, after));
    }
  }

  private void reopens(Version version, boolean certain) {
    if (RecordStatus.APPROVED.is(version.getStatus())
        || RecordStatus.REJECTED.is(version.getStatus())) {
      reopened.merge(
          version.getRecordId(),
          new Reopened(version.getRecordId(), version.getStatus(), certain),
          (old, next) -> old.certain() ? old : next);
    }
  }
}
