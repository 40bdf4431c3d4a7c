package io.batchledger.server.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.SealKey;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Proves that a stored review was made by a server of this ledger, and not by whoever can write to
 * the database. It is an HMAC, because the queue checks fifty for each page. Its secret is the seal
 * key's signature of a fixed text, which Ed25519 gives alike on every server.
 */
final class ReviewProof {
  private static final String HMAC = "HmacSHA256";

  private final Supplier<SealKey> key;
  private final Map<String, SecretKeySpec> secrets = new ConcurrentHashMap<>();

  ReviewProof(Supplier<SealKey> key) {
    this.key = key;
  }

  String of(String text) {
    SealKey current = key.get();
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(
          secrets.computeIfAbsent(
              current.id(),
              id -> new SecretKeySpec(current.sign("rev1 secret").getBytes(UTF_8), HMAC)));
      return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has " + HMAC, e);
    }
  }

  boolean holds(String text, String proof) {
    return MessageDigest.isEqual(of(text).getBytes(UTF_8), proof.getBytes(UTF_8));
  }
}
