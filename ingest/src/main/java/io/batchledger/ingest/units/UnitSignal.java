package io.batchledger.ingest.units;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.source.ControlRole;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import java.util.List;

/** A new value of one of a unit's control tags. Empty text means none. */
public record UnitSignal(ControlRole role, String value, long time) {
  /** Signals this close in nanoseconds were written together. */
  static final long ONE_SCAN = 300_000_000L;

  /** A signal whose value is made fit for an event. */
  public static UnitSignal of(ControlRole role, String value, long time) {
    return new UnitSignal(
        role,
        role == ControlRole.BATCH && !value.isEmpty()
            ? asId(value)
            : Rejections.shorten(value, 1000),
        time);
  }

  boolean endsRun() {
    return role == ControlRole.STATE && RunEvents.ends(value);
  }

  /** Moves to the head the signal of the same scan that must come first, if there is one. */
  static void reorder(List<UnitSignal> signals, int head, boolean held) {
    UnitSignal first = signals.get(head);
    if (held != (first.role == ControlRole.BATCH) || first.endsRun()) {
      return;
    }
    for (int i = head + 1;
        i < signals.size() && signals.get(i).time - first.time <= ONE_SCAN;
        i++) {
      UnitSignal other = signals.get(i);
      if (held ? other.endsRun() : other.role == ControlRole.BATCH) {
        signals.remove(i);
        signals.add(head, new UnitSignal(other.role, other.value, first.time));
        return;
      } else if (other.endsRun()
          || other.role == ControlRole.BATCH
          || (held && other.role == ControlRole.STATE)) {
        return;
      }
    }
  }

  /** Text that cannot be an ID still gets its own record. The tag's series holds it as it came. */
  private static String asId(String text) {
    if (InputRules.isId(text)) {
      return text;
    }
    String plain = text.replaceAll("[^\\p{L}\\p{N}._ -]", "_");
    return plain.substring(
            0, plain.offsetByCodePoints(0, Math.min(100, plain.codePointCount(0, plain.length()))))
        + "~"
        + Sha256.hex(text).substring(0, 8);
  }
}
