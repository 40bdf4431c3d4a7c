package io.batchledger.server.specification;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last batches of some products, on which a draft is tried and from which one is offered. */
final class ProductBatches {
  static final int LAST = 20;

  /** How long a page may go on to further batches. One huge record must not be followed by more. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** By their start; those that have none come last, by when they were sealed. */
  private static final Comparator<Version> NEWEST_FIRST =
      Comparator.comparing((Version version) -> version.getStart() != null)
          .thenComparing(version -> requireNonNullElse(version.getStart(), version.getSealedAt()))
          .reversed();

  private final Records records;

  ProductBatches(Records records) {
    this.records = records;
  }

  static RecordQuery query(String product, @Nullable String site) {
    return new RecordQuery()
        .with(RecordQuery.Field.MATERIAL, product)
        .with(RecordQuery.Field.SITE, site)
        .newestFirst();
  }

  /** The products of the records that were sealed last. */
  List<String> recentProducts() {
    return records.search(new RecordQuery().newestFirst(), null, 1000).items().stream()
        .flatMap(version -> Stream.ofNullable(version.getHeader().getMaterialId()))
        .distinct()
        .sorted()
        .toList();
  }

  /** Looks at each of the last batches while there is time, the newest first. */
  <T> List<T> last(List<String> products, @Nullable String site, Function<StoredVersion, T> look) {
    List<Version> chosen =
        products.stream()
            .flatMap(
                product -> records.search(query(product, site), null, 10 * LAST).items().stream())
            .filter(version -> !RecordStatus.CANCELLED.is(version.getStatus()))
            .sorted(NEWEST_FIRST)
            .limit(LAST)
            .toList();
    long began = System.nanoTime();
    List<T> seen = new ArrayList<>();
    for (Version version : chosen) {
      if (System.nanoTime() - began < PATIENCE.toNanos()) {
        records.latest(version.getRecordId()).map(look).ifPresent(seen::add);
      }
    }
    return seen;
  }
}
