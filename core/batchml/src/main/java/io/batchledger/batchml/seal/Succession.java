package io.batchledger.batchml.seal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The seal keys that can be trusted: those that one knows first hand, and each later one that the
 * key before it signed for. It is a single line, so a retired key cannot name a second successor.
 *
 * @param links oldest first
 */
public record Succession(List<KeyLink> links) {
  /** Trusts no key, whatever is claimed. */
  public static final Succession NONE = new Succession(List.of());

  public Succession {
    links = List.copyOf(links);
  }

  /** This succession, and as much more of it as the claims prove. Any claim may be a forgery. */
  public Succession followedBy(Collection<KeyLink> claims) {
    List<KeyLink> proven = new ArrayList<>(links);
    while (!proven.isEmpty()) {
      KeyLink last = proven.get(proven.size() - 1);
      Optional<KeyLink> next =
          claims.stream()
              .filter(claim -> claim.follows(last))
              .filter(
                  claim -> proven.stream().noneMatch(link -> link.keyId().equals(claim.keyId())))
              .findFirst();
      if (next.isEmpty()) {
        break;
      }
      proven.add(next.get());
    }
    return new Succession(proven);
  }

  public boolean holds(String keyId) {
    return links.stream().anyMatch(link -> link.keyId().equals(keyId));
  }

  public TrustedKeys publicKeys() {
    return new TrustedKeys(links.stream().map(KeyLink::publicKey).toList());
  }
}
