package io.batchledger.server.desk;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.server.http.Problem;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reviews of stored versions, each made once. That of an ended batch is made in the background as
 * soon as its version is stored, so a page reads a summary of bounded size and not the record.
 */
public final class Reviews implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reviews.class);
  private static final long JSON_BYTES_HELD = 16 << 20;
  private static final int MOST_WAITING = 10_000;
  private static final long PATIENCE_MILLIS = 1500;

  private record Held(Examined examined, int jsonBytes) {}

  private final Archive archive;
  private final Supplier<TrustedKeys> keys;
  private final Clock clock;
  private final ReviewTable table;
  private final Semaphore readers = new Semaphore(3, true);
  private final Set<String> waiting = ConcurrentHashMap.newKeySet();
  private final ExecutorService background =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "reviews"));
  private final AsyncCache<String, Held> held =
      Caffeine.newBuilder()
          .maximumWeight(JSON_BYTES_HELD)
          .<String, Held>weigher((hash, review) -> review.jsonBytes())
          .buildAsync();

  public Reviews(Archive archive, Supplier<TrustedKeys> keys, Clock clock) {
    this.archive = archive;
    this.keys = keys;
    this.clock = clock;
    this.table = new ReviewTable(archive.database());
  }

  /** Callers that ask for the same version at once share one reading of it. */
  public Examined of(StoredVersion stored) {
    CompletableFuture<Held> mine = new CompletableFuture<>();
    CompletableFuture<Held> theirs = held.asMap().putIfAbsent(stored.version().getHash(), mine);
    if (theirs != null) {
      try {
        return theirs.join().examined();
      } catch (CompletionException | java.util.concurrent.CancellationException e) {
        return load(stored).examined();
      }
    }
    try {
      mine.complete(load(stored));
      return mine.join().examined();
    } finally {
      mine.cancel(false);
    }
  }

  /** Reads the stored bytes again, whatever is known of them. */
  public Examined anew(StoredVersion stored) {
    table.remove(stored.version().getHash());
    held.synchronous().invalidate(stored.version().getHash());
    return of(stored);
  }

  /**
   * By hash, for the versions whose review is at hand or takes only a moment. The others' are
   * prepared for next time.
   */
  public Map<String, Examined.Progress> progress(List<Version> versions) {
    List<String> hashes = versions.stream().map(Version::getHash).toList();
    Map<String, Examined.Progress> known = table.progress(hashes);
    List<CompletableFuture<?>> begun = new ArrayList<>();
    for (Version version : versions) {
      if (!known.containsKey(version.getHash())) {
        begin(version).ifPresent(begun::add);
      }
    }
    if (begun.isEmpty()) {
      return known;
    }
    CompletableFuture.allOf(begun.toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .join();
    return table.progress(hashes);
  }

  /** Has the record's latest version reviewed in the background, if its batch has ended. */
  public void prepare(Version version) {
    begin(version);
  }

  /** Empty if there is no review to make, or it is waiting already. */
  private Optional<CompletableFuture<Void>> begin(Version version) {
    String id = version.getRecordId();
    if (RecordStatus.IN_PROCESS.is(version.getStatus())
        || background.isShutdown()
        || waiting.size() >= MOST_WAITING
        || !waiting.add(id)) {
      return Optional.empty();
    }
    return Optional.of(
        CompletableFuture.runAsync(
            () -> {
              waiting.remove(id);
              try {
                archive.records().latest(id).ifPresent(this::of);
              } catch (RuntimeException e) {
                LOG.info("The review of {} is put off until it is opened: {}", id, e.toString());
              }
            },
            background));
  }

  @Override
  public void close() {
    background.shutdownNow();
  }

  private Held load(StoredVersion stored) {
    try {
      ReviewTable.Row row = table.find(stored.version().getHash()).orElse(null);
      return row == null
          ? examine(stored)
          : new Held(
              new Examined(Review.fromJson(row.json()), row.checkedAt(), null), row.json().length);
    } catch (IOException e) {
      throw new Problem(
          500, "version " + stored.version().getVersion() + " cannot be read: " + e.getMessage());
    }
  }

  private Held examine(StoredVersion stored) throws IOException {
    readers.acquireUninterruptibly();
    try {
      Examined examined =
          new Examined(
              Reviewer.review(stored), clock.instant(), SealCheck.fault(stored, keys.get()));
      byte[] json = examined.review().toJson();
      if (examined.sealFault() == null) {
        table.put(stored.version(), examined, json);
      } else {
        LOG.error(
            "Version {} of {} does not verify: {}",
            stored.version().getVersion(),
            stored.version().getRecordId(),
            examined.sealFault());
      }
      return new Held(examined, json.length);
    } finally {
      readers.release();
    }
  }
}
