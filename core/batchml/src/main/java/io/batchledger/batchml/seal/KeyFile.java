package io.batchledger.batchml.seal;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a seal key file: a format line, then for each key of the succession a line {@code key
 * ID TIME SIGNATURE} and its PEM block, then the current private key. OpenSSL reads it as it is.
 */
final class KeyFile {
  private static final String FORMAT = "batchledger-seal-keys ";
  private static final Pattern LINK = Pattern.compile("(?m)^key [0-9a-f]{16} (\\S+) (\\S+)\\s*$");

  private KeyFile() {}

  static String format(KeyRing ring) {
    StringBuilder text = new StringBuilder(FORMAT + "1\n");
    for (KeyLink link : ring.succession()) {
      text.append("key " + link.keyId() + " " + link.time() + " " + link.signature() + "\n");
      text.append(Pem.encode(Pem.PUBLIC, link.publicKey().getEncoded()));
    }
    return text + Pem.encode(Pem.PRIVATE, ring.current().privateKey().getEncoded());
  }

  /** Throws IllegalArgumentException with the cause. A bare key dates from {@code modified}. */
  static KeyRing parse(String text, Instant modified) {
    boolean bare = !text.startsWith(FORMAT);
    if (!bare && !text.lines().findFirst().orElseThrow().equals(FORMAT + "1")) {
      throw new IllegalArgumentException("a newer release wrote it");
    }
    List<byte[]> secrets = Pem.decode(Pem.PRIVATE, text);
    if (secrets.size() != 1) {
      throw new IllegalArgumentException("it must hold one unencrypted BEGIN PRIVATE KEY block");
    }
    SealKey key = pair(secrets.get(0));
    List<KeyLink> links = bare ? List.of(KeyLink.first(key, modified)) : succession(text);
    if (links.isEmpty() || !links.get(links.size() - 1).keyId().equals(key.id())) {
      throw new IllegalArgumentException("its private key is not that of its last public key");
    }
    return new KeyRing(key, links);
  }

  private static List<KeyLink> succession(String text) {
    List<KeyLink> links = new ArrayList<>();
    Matcher line = LINK.matcher(text);
    KeyLink before = null;
    for (byte[] der : Pem.decode(Pem.PUBLIC, text)) {
      if (!line.find()) {
        throw new IllegalArgumentException("a public key lacks its line");
      }
      PublicKey key = SealKey.publicKey(der);
      KeyLink link =
          new KeyLink(
              key, time(line.group(1)), before == null ? null : before.keyId(), line.group(2));
      if (!link.isSignedBy(before == null ? key : before.publicKey())) {
        throw new IllegalArgumentException(
            "key " + link.keyId() + " is not signed by the key before it");
      }
      links.add(link);
      before = link;
    }
    return links;
  }

  private static Instant time(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(text + " is not a time", e);
    }
  }

  /**
   * The JDK derives a public key only while generating, so the secret is fed in as the randomness.
   */
  private static SealKey pair(byte[] pkcs8) {
    try {
      PrivateKey secret =
          KeyFactory.getInstance("Ed25519").generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      byte[] seed = ((EdECPrivateKey) secret).getBytes().orElseThrow();
      KeyPairGenerator generator = KeyPairGenerator.getInstance("Ed25519");
      generator.initialize(
          NamedParameterSpec.ED25519,
          new SecureRandom() {
            @Override
            public void nextBytes(byte[] bytes) {
              System.arraycopy(seed, 0, bytes, 0, bytes.length);
            }
          });
      SealKey key = new SealKey(generator.generateKeyPair().getPublic(), secret);
      if (!SealKey.verifies(key.publicKey(), "pair", key.sign("pair"))) {
        throw new IllegalStateException("this JDK's Ed25519 provider cannot derive a public key");
      }
      return key;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("its private key is not an Ed25519 key", e);
    }
  }
}
