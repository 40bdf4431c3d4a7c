package io.batchledger.ingest.check;

import java.util.HashMap;
import java.util.Map;

/**
 * Counts how one column's cells change with time, from each row of a series to the next. Several
 * series in one table show in one of three ways:
 *
 * <pre>
 * at the same times    in turns        in blocks
 * 08:00:00 north       08:00 north     08:00 north
 * 08:00:01 south       08:05 south     08:10 north
 * 08:10:00 north       08:10 north     08:00 south
 * 08:10:01 south       08:15 south     08:10 south
 * </pre>
 */
final class Interleaving {
  private static final int MOST_NAMES = 2000;

  /** For each name, the one that last followed it. */
  private final Map<String, String> followers = new HashMap<>();

  private final Map<String, Long> lastTimes = new HashMap<>();
  private long steps;
  private long changes;
  private long turnsKept;
  private long turnsBroken;
  private long together;
  private long repeatsAtOneTime;

  // How time moves while the name stays, and when it changes.
  private long rising;
  private long falling;
  private long changesRising;
  private long changesFalling;

  void step(String from, long before, String to, long time) {
    if (from.isEmpty() || to.isEmpty() || lastTimes.size() > MOST_NAMES) {
      return;
    }
    steps++;
    lastTimes.put(from, before);
    if (from.equals(to)) {
      rising += time > before ? 1 : 0;
      falling += time < before ? 1 : 0;
      repeatsAtOneTime += time == before ? 1 : 0;
      return;
    }
    changes++;
    changesRising += time > before ? 1 : 0;
    changesFalling += time < before ? 1 : 0;
    Long ownLast = lastTimes.put(to, time);
    boolean near =
        ownLast != null
            && Math.abs((double) time - (double) before) * 5 * lastTimes.size()
                < Math.abs((double) time - (double) ownLast);
    together += time == before || near ? 1 : 0;
    String follower = followers.put(from, to);
    turnsKept += to.equals(follower) ? 1 : 0;
    turnsBroken += follower == null || to.equals(follower) ? 0 : 1;
  }

  /**
   * Whether the column holds series apart. Numbers that need not be {@code names} need more proof.
   */
  boolean holdsApart(boolean names) {
    boolean recurring =
        rising + falling + changesRising + changesFalling > 0
            && lastTimes.size() * 2L <= steps + 2
            && lastTimes.size() <= MOST_NAMES;
    boolean atSameTimes = together * 4 > steps && repeatsAtOneTime * 4 <= together && recurring;
    boolean inTurns = recurring && changes * 10 >= steps * 9 && turnsKept > turnsBroken * 9;
    long restarts = rising >= falling ? changesFalling : changesRising;
    boolean sorted =
        rising + falling >= changes && Math.min(rising, falling) * 20 <= rising + falling;
    boolean inBlocks =
        sorted
            && restarts > 0
            && (names ? restarts * 2 >= changes : restarts == changes && restarts > 1);
    return inBlocks || (names ? atSameTimes || inTurns : atSameTimes && inTurns);
  }
}
