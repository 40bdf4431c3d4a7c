package io.batchledger.server.api;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.node.Backend;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Routes;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The public seal keys. */
public final class KeyRoutes {
  record PublicSealKey(
      String keyId, Instant time, @Nullable String previousKeyId, String signature, String pem) {
    static PublicSealKey of(KeyLink key) {
      String pem = new TrustedKeys(List.of(key.publicKey())).pem();
      return new PublicSealKey(key.keyId(), key.time(), key.previousKeyId(), key.signature(), pem);
    }
  }

  record Succession(String current, List<PublicSealKey> items) {}

  private static final String PEM = "application/x-pem-file";

  private final Backend backend;

  public KeyRoutes(Backend backend) {
    this.backend = backend;
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/api/v1/keys",
            Access.OPEN,
            "Lists the succession of seal keys on the ledger, oldest first.")
        .answers(
            200, "The keys, and the ID of the one that this server seals with.", Succession.class)
        .handle(
            request ->
                request.json(
                    new Succession(
                        backend.keys().current().id(),
                        backend.archive().keys().succession().stream()
                            .map(PublicSealKey::of)
                            .toList())));
    routes
        .get(
            "/api/v1/keys/current.pem",
            Access.OPEN,
            "Gives the current public key and all before it, to verify any version.")
        .answers(200, "One PUBLIC KEY block for each key, the current one first.", PEM)
        .handle(request -> request.contentType(PEM).result(trusted(backend).pem()));
  }

  /** Another server may be a rotation ahead of this one, so the ledger's keys count too. */
  public static TrustedKeys trusted(Backend backend) {
    TrustedKeys oldestFirst = backend.archive().keys().trusted();
    List<PublicKey> keys = new ArrayList<>();
    oldestFirst.ids().forEach(id -> keys.add(requireNonNull(oldestFirst.get(id))));
    Collections.reverse(keys);
    return new TrustedKeys(keys);
  }
}
