package io.batchledger.server.accounts;

import at.favre.lib.crypto.bcrypt.BCrypt;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategies;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;

/** Passwords as bcrypt hashes, and random secrets. */
public final class Passwords {
  public static final int SHORTEST = 10;

  private static final int COST = 11;
  private static final BCrypt.Version VERSION = BCrypt.Version.VERSION_2B;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Without the letters and digits that look like one another. */
  private static final String ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

  /** Matches no password, and takes as long to say so as a real hash does. */
  static final String NO_HASH = "$2b$" + COST + "$" + ".".repeat(53);

  private Passwords() {}

  /** About 79 bits, in a form that can be read aloud. */
  public static String random() {
    StringBuilder password = new StringBuilder();
    for (int i = 0; i < 16; i++) {
      password
          .append(i > 0 && i % 4 == 0 ? "-" : "")
          .append(ALPHABET.charAt(RANDOM.nextInt(ALPHABET.length())));
    }
    return password.toString();
  }

  /** 256 bits that are safe in a header and a cookie. */
  static String secret() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  /** Refuses a password that is short or trivial. */
  static String hash(String account, String password) {
    if (password.codePointCount(0, password.length()) < SHORTEST) {
      throw new AccountException("a password needs at least " + SHORTEST + " characters");
    }
    if (password.equalsIgnoreCase(account) || password.chars().distinct().count() < 4) {
      throw new AccountException("that password is too easy to guess");
    }
    return BCrypt.with(VERSION, RANDOM, LongPasswordStrategies.hashSha512(VERSION))
        .hashToString(COST, normal(password));
  }

  static boolean matches(String password, String hash) {
    return BCrypt.verifyer(VERSION, LongPasswordStrategies.hashSha512(VERSION))
        .verify(normal(password), hash)
        .verified;
  }

  /** A tablet and a terminal may encode the same accent differently. */
  private static char[] normal(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
  }
}
