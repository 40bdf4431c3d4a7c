package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256. */
public final class Sha256 {
  private static final MessageDigest UNUSED = lookUp();

  private Sha256() {}

  /** Looking the algorithm up costs more than hashing an entry, so digesters are copies of one. */
  public static MessageDigest digester() {
    try {
      return (MessageDigest) UNUSED.clone();
    } catch (CloneNotSupportedException e) {
      return lookUp();
    }
  }

  private static MessageDigest lookUp() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public static byte[] of(byte[] bytes) {
    return digester().digest(bytes);
  }

  /** The digest in lower-case hex. */
  public static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(of(bytes));
  }

  /** The digest of the text's UTF-8 in lower-case hex. */
  public static String hex(String text) {
    return hex(text.getBytes(UTF_8));
  }
}
