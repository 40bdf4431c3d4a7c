package io.batchledger.input.text;

import java.util.Locale;

/** Counts in messages for users. */
public final class Plural {
  private Plural() {}

  /** Gives "1 record" or "1,200 records". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
