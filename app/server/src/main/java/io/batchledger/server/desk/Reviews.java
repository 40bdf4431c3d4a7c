package io.batchledger.server.desk;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.Summary;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reviews of stored versions, each made once. That of an ended batch is made in the background as
 * soon as its version is stored, so a page reads a summary of bounded size and not the record.
 *
 * <p>Nothing in the database is taken on trust. A review is stored only if the entries that it read
 * gave the seal, and is used again only with its {@link ReviewProof}.
 */
public final class Reviews implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reviews.class);
  private static final long JSON_BYTES_HELD = 16 << 20;
  private static final int MOST_WAITING = 10_000;
  private static final int RENEWED_AT_ONCE = 20;
  private static final long PATIENCE_MILLIS = 1500;

  /**
   * Up to this many entries and readings, a signature waits for the whole review to be repeated.
   */
  private static final long REVIEWED_AGAIN = 200_000;

  /** Up to this many entries and readings, a version is hashed again whenever it is shown. */
  private static final long HASHED_AGAIN = 10_000;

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

  public Reviews(
      Archive archive, Supplier<TrustedKeys> keys, Supplier<SealKey> sealKey, Clock clock) {
    this.archive = archive;
    this.keys = keys;
    this.clock = clock;
    this.table = new ReviewTable(archive.database(), new ReviewProof(sealKey));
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

  /** The review to show beside the stored entries, which may have been edited since it was made. */
  public Examined forShowing(StoredVersion stored) {
    Examined known = of(stored);
    Summary extent = known.review().summary();
    if (known.sealFault() != null || extent.entries() + extent.readings() > HASHED_AGAIN) {
      return known;
    }
    try {
      stored.requireSealed();
      return stored.hasStrayEntries() ? anew(stored) : known;
    } catch (IOException e) {
      return anew(stored);
    }
  }

  /** Reads the stored bytes again, whatever is known of them. */
  public Examined anew(StoredVersion stored) {
    forget(stored);
    return of(stored);
  }

  /**
   * The review that a signature may rest on. The hashes are always computed anew from the stored
   * bytes, and so are the findings, unless the record is huge.
   */
  Examined forSigning(StoredVersion stored) throws IOException {
    String fault = SealCheck.fault(stored, keys.get());
    if (fault != null) {
      forget(stored);
      throw new Problem(409, Examined.NOT_AS_SEALED + fault);
    }
    Examined known = of(stored);
    Summary extent = known.review().summary();
    return known.sealFault() == null && extent.entries() + extent.readings() > REVIEWED_AGAIN
        ? known
        : anew(stored);
  }

  /** Narrows a search to the records with a finding that their decision does not cover. */
  public RecordQuery foundAfterDecision(RecordQuery query) {
    return ReviewTable.foundAfterDecision(query);
  }

  /**
   * How many decided records this release has yet to check. {@link #foundAfterDecision} misses
   * them.
   */
  public long decidedWithoutReview() {
    return table.decidedWithoutReview();
  }

  /**
   * Reviews, in the background, each decided record that has no review by this release. Nobody
   * opens those records, so nothing else would show what new checks find in them.
   */
  void renewDecided() {
    background.execute(
        () -> {
          renew(RecordStatus.APPROVED, null);
          renew(RecordStatus.REJECTED, null);
        });
  }

  /** Takes a few records, and then queues up again behind the reviews that people wait for. */
  private void renew(RecordStatus status, @Nullable String cursor) {
    try {
      RecordQuery query = new RecordQuery().with(RecordQuery.Field.STATUS, status.text());
      Page<Version> page = archive.records().search(query, cursor, RENEWED_AT_ONCE);
      Set<String> known =
          table.progress(page.items().stream().map(Version::getHash).toList()).keySet();
      page.items().stream().filter(each -> !known.contains(each.getHash())).forEach(this::begin);
      if (page.next() != null) {
        background.execute(() -> renew(status, page.next()));
      }
    } catch (RuntimeException e) {
      LOG.info("The check of decided records is put off until the next start: {}", e.toString());
    }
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

  private void forget(StoredVersion stored) {
    table.remove(stored.version().getHash());
    held.synchronous().invalidate(stored.version().getHash());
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
      HashedEntries entries = new HashedEntries(stored);
      Review review = Reviewer.review(entries);
      String fault = SealCheck.fault(stored, keys.get());
      if (fault == null && !entries.wereAsSealed()) {
        fault = "its entries were not the sealed ones while it was being reviewed";
      }
      Examined examined = new Examined(review, clock.instant(), fault);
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
