package io.batchledger.server.accounts;

import java.util.Locale;
import java.util.regex.Pattern;

/** The names of accounts and tokens: ASCII in lower case, so that none can pass for another. */
final class Names {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");

  private Names() {}

  /** The name as it is stored; empty for text that can be no name. */
  static String fold(String given) {
    String name = given.strip().toLowerCase(Locale.ROOT);
    return NAME.matcher(name).matches() ? name : "";
  }

  static String checked(String given) {
    String name = fold(given);
    if (name.isEmpty()) {
      throw new AccountException(
          "a name has up to 64 letters a to z, digits, '.', '_', '@' and '-', and starts with a letter or digit");
    }
    return name;
  }
}
