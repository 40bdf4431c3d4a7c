package io.batchledger.opcua.config;

import java.util.Locale;
import java.util.stream.Stream;

/** How messages to and from a server are protected. */
public enum Security {
  SIGN_AND_ENCRYPT,
  SIGN,
  NONE;

  /** Throws IllegalArgumentException for a word that is none. */
  public static Security named(String word) {
    return Stream.of(values())
        .filter(security -> security.word().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("must be sign-and-encrypt, sign or none"));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
