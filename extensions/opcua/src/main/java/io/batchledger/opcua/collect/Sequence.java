package io.batchledger.opcua.collect;

import java.util.ArrayList;
import java.util.List;

/**
 * Which of a subscription's messages are due, each once and in order. A busy server may answer two
 * publish requests the other way round.
 */
final class Sequence {
  /** The number after this is 1. */
  private static final long LAST = 0xFFFF_FFFFL;

  private long expected;

  Sequence(long first) {
    expected = first;
  }

  /**
   * The numbers to read now that this one has come: those that it overtook, then its own. None if
   * it was overtaken itself.
   *
   * @param keepAlive whether the message is empty, and so bears the number of the next
   */
  List<Long> due(long number, boolean keepAlive) {
    long ahead = Math.floorMod(number - expected, LAST);
    List<Long> due = new ArrayList<>();
    if (ahead < LAST / 2) {
      // No server keeps 10,000 messages for republishing, so asking for that many is enough to find
      // that a wider hole cannot be filled.
      for (long left = Math.min(ahead, 10_000) + (keepAlive ? 0 : 1); left > 0; left--) {
        due.add(expected);
        expected = expected % LAST + 1;
      }
    }
    return due;
  }
}
