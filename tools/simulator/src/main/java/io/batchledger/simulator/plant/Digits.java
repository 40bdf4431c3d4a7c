package io.batchledger.simulator.plant;

import java.util.Locale;

/** Writes numbers as an instrument shows them. */
final class Digits {
  private Digits() {}

  static String of(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
