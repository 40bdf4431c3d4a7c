package io.batchledger.scheduling.exchange;

import java.time.Duration;
import java.util.StringJoiner;

/** How lengths of time are put to people. */
public final class DurationText {
  private DurationText() {}

  /** Such as "1 h 30 min", without the sign. */
  public static String span(Duration signed) {
    Duration span = signed.abs();
    StringJoiner words = new StringJoiner(" ").setEmptyValue("0 min");
    if (span.toHours() > 0) {
      words.add(span.toHours() + " h");
    }
    if (span.toMinutesPart() > 0) {
      words.add(span.toMinutesPart() + " min");
    }
    if (span.toSecondsPart() > 0) {
      words.add(span.toSecondsPart() + " s");
    }
    return words.toString();
  }

  /** Such as "1 h late". */
  public static String delay(Duration delay) {
    return delay.abs().toSeconds() == 0
        ? "on time"
        : span(delay) + (delay.isNegative() ? " early" : " late");
  }

  /** Such as "1315 min", which is how makespans are compared. */
  public static String minutes(long seconds) {
    return seconds / 60 + " min" + (seconds % 60 == 0 ? "" : " " + seconds % 60 + " s");
  }
}
