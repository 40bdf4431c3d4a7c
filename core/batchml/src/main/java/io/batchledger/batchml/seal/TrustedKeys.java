package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The public keys that a verifier trusts, as one PEM file holds them. */
public final class TrustedKeys {
  private final Map<String, PublicKey> byId = new LinkedHashMap<>();

  public TrustedKeys(Collection<PublicKey> keys) {
    keys.forEach(key -> byId.put(SealKey.idOf(key), key));
  }

  /**
   * Reads every PUBLIC KEY block; throws IllegalArgumentException if one is bad or none is there.
   */
  public static TrustedKeys parse(String pem) {
    List<PublicKey> keys = Pem.decode(Pem.PUBLIC, pem).stream().map(SealKey::publicKey).toList();
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("holds no BEGIN PUBLIC KEY block");
    }
    return new TrustedKeys(keys);
  }

  public static TrustedKeys read(Path pem) throws IOException {
    try {
      return parse(new String(Files.readAllBytes(pem), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          pem + ": " + e.getMessage() + "; give the public.pem of whoever sealed the records", e);
    }
  }

  public @Nullable PublicKey get(String keyId) {
    return byId.get(keyId);
  }

  public Set<String> ids() {
    return Collections.unmodifiableSet(byId.keySet());
  }

  public String pem() {
    return byId.values().stream()
        .map(key -> Pem.encode(Pem.PUBLIC, key.getEncoded()))
        .collect(Collectors.joining());
  }
}
