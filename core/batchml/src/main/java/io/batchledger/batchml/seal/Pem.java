package io.batchledger.batchml.seal;

import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** The text encoding of keys, RFC 7468. Text between blocks is ignored. */
final class Pem {
  static final String PUBLIC = "PUBLIC KEY";
  static final String PRIVATE = "PRIVATE KEY";

  private Pem() {}

  static String encode(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  static List<byte[]> decode(String label, String text) {
    return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label)
        .matcher(text)
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
        .toList();
  }
}
