package io.batchledger.batchml.transaction;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * An ID pattern of ISA-95.05: {@code *} is any run of characters, {@code %} one or more, {@code ?}
 * one or none. A backslash makes the next of these, or a backslash, plain; before anything else it
 * is itself, as in an equipment path.
 */
public final class Wildcard {
  private static final String SPECIAL = "*%?\\";
  private static final int ANY_RUN = -1;
  private static final int ONE = -2;
  private static final int OPTIONAL = -3;

  private final String text;
  private final int[] steps;

  public Wildcard(String text) {
    this.text = text;
    IntStream.Builder parsed = IntStream.builder();
    int[] points = text.codePoints().toArray();
    int at = 0;
    while (at < points.length) {
      int c = points[at++];
      switch (c) {
        case '*' -> parsed.add(ANY_RUN);
        case '%' -> parsed.add(ONE).add(ANY_RUN);
        case '?' -> parsed.add(OPTIONAL);
        case '\\' ->
            parsed.add(at < points.length && SPECIAL.indexOf(points[at]) >= 0 ? points[at++] : c);
        default -> parsed.add(c);
      }
    }
    steps = parsed.build().toArray();
  }

  /** Whether it holds a wildcard character that is not escaped. */
  public boolean isPattern() {
    return IntStream.of(steps).anyMatch(step -> step < 0);
  }

  /** Whether it can match nothing but its own text. */
  public boolean isPlain() {
    return !isPattern() && steps.length == text.codePointCount(0, text.length());
  }

  /** Takes time in proportion to the two lengths multiplied, whatever the pattern. */
  public boolean matches(String candidate) {
    if (candidate.equals(text)) {
      return true;
    }
    int[] points = candidate.codePoints().toArray();
    // Which lengths of the candidate the steps so far can cover.
    BitSet covered = new BitSet();
    covered.set(0);
    for (int step : steps) {
      BitSet next = new BitSet();
      if (step == ANY_RUN) {
        next.set(covered.nextSetBit(0), points.length + 1);
      } else {
        covered.stream()
            .filter(n -> n < points.length && (step < 0 || points[n] == step))
            .forEach(n -> next.set(n + 1));
      }
      if (step == OPTIONAL) {
        next.or(covered);
      }
      if (next.isEmpty()) {
        return false;
      }
      covered = next;
    }
    return covered.get(points.length);
  }
}
