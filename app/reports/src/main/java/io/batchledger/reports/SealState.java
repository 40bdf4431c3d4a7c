package io.batchledger.reports;

import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.batchml.xml.DocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is known of a version's seal, and the sentence that a report says it in. */
public record SealState(Level level, String text) {
  public static final SealState UNSEALED =
      new SealState(
          Level.UNSEALED, "This record has no seal, so nothing shows that it is unaltered.");

  /** From worst to best. */
  public enum Level {
    BROKEN,
    UNSEALED,
    HASHES_HOLD,
    VERIFIED
  }

  /** Verifies a sealed document. With no keys, only its hashes are checked. */
  public static SealState of(ByteSource document, @Nullable TrustedKeys keys) throws IOException {
    try (InputStream in = document.open()) {
      String key =
          new Verifier(keys)
              .verify(in).stream()
                  .map(version -> version.seal().keyId())
                  .distinct()
                  .collect(Collectors.joining(", "));
      return keys == null
          ? new SealState(
              Level.HASHES_HOLD,
              "The hashes hold. The seal of key "
                  + key
                  + " was not checked, since no public key was given.")
          : new SealState(
              Level.VERIFIED, "The hashes hold, and the seal is that of key " + key + ".");
    } catch (DocumentException e) {
      return new SealState(Level.BROKEN, "The seal is broken: " + e.getMessage());
    }
  }

  public boolean broken() {
    return level == Level.BROKEN;
  }
}
