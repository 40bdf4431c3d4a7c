package io.batchledger.node.log;

import io.batchledger.archive.UnloggedVersions;
import io.batchledger.avro.Version;
import io.batchledger.node.keys.TrustedSeals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the archive's new versions into leaves, each record's in order. */
final class VersionLeaves {
  private static final Logger LOG = LoggerFactory.getLogger(VersionLeaves.class);
  private static final int MOST_PER_STEP = 500;

  private final UnloggedVersions queue;
  private final TrustedSeals seals;

  VersionLeaves(UnloggedVersions queue, TrustedSeals seals) {
    this.queue = queue;
    this.seals = seals;
  }

  /**
   * Adds the next versions, and tells whether more may wait. A version leaves the queue only once
   * it is found in the log, because the step may lose.
   */
  boolean addTo(StepDraft draft) {
    List<UnloggedVersions.Queued> waiting = queue.first(MOST_PER_STEP);
    List<UnloggedVersions.Queued> done = new ArrayList<>();
    Map<Long, Integer> drafted = new HashMap<>();
    for (UnloggedVersions.Queued queued : waiting) {
      if (draft.isFull()) {
        break;
      }
      int logged = drafted.getOrDefault(queued.recordNumber(), queued.logged());
      Version version = queued.version();
      if (queued.number() > logged && version != null && isNext(version, logged)) {
        draft.add(TrustedSeals.leafOf(version));
        drafted.put(queued.recordNumber(), version.getVersion());
      } else {
        done.add(queued);
      }
    }
    queue.remove(done);
    return waiting.size() == MOST_PER_STEP || draft.isFull();
  }

  /** The seal is checked here too: the row may be older than that check, or have been put there. */
  private boolean isNext(Version version, int logged) {
    Optional<String> fault =
        version.getVersion() == logged + 1
            ? seals.faultOfLeaf(version)
            : Optional.of(
                "version "
                    + version.getVersion()
                    + " of "
                    + version.getRecordId()
                    + " does not follow the log's version "
                    + logged);
    fault.ifPresent(
        reason -> LOG.error("Kept out of the log, so audits fail until `bpr rebuild`: {}", reason));
    return fault.isEmpty();
  }
}
