package io.batchledger.review.series;

import java.util.ArrayList;
import java.util.List;

/**
 * When a tag's readings count for a limit: while a step runs and a condition holds, once both have
 * done so for the time to settle. The two are not intersected in advance, because many tags share
 * one condition that may have very many windows.
 */
record Scope(Windows step, Windows condition, long settle) {
  static final Scope ALWAYS = during(Windows.ALWAYS);

  static Scope during(Windows step) {
    return new Scope(step, Windows.ALWAYS, 0);
  }

  boolean counts(long x) {
    int run = step.find(x);
    int held = run < 0 ? -1 : condition.find(x);
    return held >= 0 && x >= settled(Math.max(step.start(run), condition.start(held)));
  }

  /** The parts of a stretch in which readings count, in order. */
  List<Windows.Window> within(long from, long to) {
    List<Windows.Window> parts = new ArrayList<>();
    for (Windows.Window run : step.touching(from, to)) {
      for (Windows.Window held :
          condition.touching(Math.max(from, run.start()), Math.min(to, run.end()))) {
        long start = Math.max(from, settled(Math.max(run.start(), held.start())));
        long end = Math.min(to, Math.min(run.end(), held.end()));
        if (start < end) {
          parts.add(new Windows.Window(start, end));
        }
      }
    }
    return parts;
  }

  private long settled(long since) {
    return since == Long.MIN_VALUE
        ? since
        : since > Long.MAX_VALUE - settle ? Long.MAX_VALUE : since + settle;
  }
}
