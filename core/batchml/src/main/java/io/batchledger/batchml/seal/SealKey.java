package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.util.Base64;

/** An Ed25519 key pair that seals versions and signs commands. */
public record SealKey(PublicKey publicKey, PrivateKey privateKey) {
  public static SealKey generate() {
    try {
      KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
      return new SealKey(pair.getPublic(), pair.getPrivate());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK since 15 has Ed25519", e);
    }
  }

  /** The first 16 hex digits of the SHA-256 of the key in DER. */
  public static String idOf(PublicKey key) {
    return Sha256.hex(key.getEncoded()).substring(0, 16);
  }

  /** Whether a Base64 signature is the key's for that text. */
  public static boolean verifies(PublicKey key, String text, String signature) {
    try {
      Signature verifier = Signature.getInstance("Ed25519");
      verifier.initVerify(key);
      verifier.update(text.getBytes(UTF_8));
      return verifier.verify(Base64.getDecoder().decode(signature));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      return false;
    }
  }

  /** Reads DER SubjectPublicKeyInfo, or throws IllegalArgumentException. */
  public static PublicKey publicKey(byte[] der) {
    try {
      return java.security.KeyFactory.getInstance("Ed25519")
          .generatePublic(new java.security.spec.X509EncodedKeySpec(der));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("not an Ed25519 public key", e);
    }
  }

  public String id() {
    return idOf(publicKey);
  }

  /**
   * Signs text, giving Base64. Each use starts its text with its own word, such as {@code bpr1}.
   */
  public String sign(String text) {
    try {
      Signature signer = Signature.getInstance("Ed25519");
      signer.initSign(privateKey);
      signer.update(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(signer.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("cannot sign with key " + id(), e);
    }
  }

  @Override
  public String toString() {
    return "seal key " + id();
  }
}
