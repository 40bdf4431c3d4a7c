package io.batchledger.node.keys;

import io.batchledger.archive.PublicKeys;
import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.failure.Failure;
import io.batchledger.publish.Publisher;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The key that a node seals with. It follows the key file, so a rotation needs no restart. */
public final class ServerKeys implements SealKeys {
  private static final Logger LOG = LoggerFactory.getLogger(ServerKeys.class);

  /** How long the commands of a server that has not yet taken up a rotation are still obeyed. */
  private static final Duration GRACE = Duration.ofDays(1);

  private record KeyFile(String digest, KeyRing ring) {}

  private final Path file;
  private final Path publicPem;
  private final PublicKeys archived;
  private volatile KeyRing ring;
  private volatile List<KeyLink> succession;
  private @Nullable KeyFile lastRead;
  private String announced;
  private int looksSinceStored;
  private String lastWarning = "";

  public ServerKeys(Path file, Path publicPem, PublicKeys archived, KeyRing ring)
      throws IOException {
    this.file = file;
    this.publicPem = publicPem;
    this.archived = archived;
    this.ring = ring;
    succession = archived.succession();
    announced = ring.current().id();
    ring.writePublicPem(publicPem);
  }

  public KeyRing ring() {
    return ring;
  }

  @Override
  public SealKey current() {
    return ring.current();
  }

  /** Stream threads must not wait for the database, so this uses what the last look found. */
  @Override
  public @Nullable PublicKey trusted(String keyId) {
    List<KeyLink> known = succession;
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).keyId().equals(keyId)) {
        boolean retired =
            i + 1 < known.size() && known.get(i + 1).time().plus(GRACE).isBefore(Instant.now());
        return retired ? null : known.get(i).publicKey();
      }
    }
    return ring.trusted(keyId);
  }

  /** Puts the keys that the ledger lacks on it. */
  public void announce(Publisher publisher) {
    announce(ring, publisher);
  }

  /** Looks at the key file and at the ledger's keys. One thread calls it, about once a second. */
  public void look(Publisher publisher, Consumer<Throwable> fail) {
    try {
      succession = archived.succession();
      // Two servers that start on a new ledger with different keys both find it empty.
      KeyAdmission.check(file, ring, archived.claims());
    } catch (Failure e) {
      fail.accept(e);
      return;
    } catch (RuntimeException e) {
      LOG.debug("The ledger's keys cannot be read now", e);
      return;
    }
    try {
      follow(ringInFile(), publisher);
    } catch (IOException | RuntimeException e) {
      warn("Still sealing with key " + current().id() + ": " + e.getMessage());
    }
  }

  /** Reading a ring checks its signatures, which is too much work for each second. */
  private KeyRing ringInFile() throws IOException {
    String digest = Sha256.hex(Files.readAllBytes(file));
    KeyFile known = lastRead;
    if (known == null || !known.digest().equals(digest)) {
      known = new KeyFile(digest, KeyRing.read(file));
      lastRead = known;
    }
    return known.ring();
  }

  private void follow(KeyRing found, Publisher publisher) throws IOException {
    String id = found.current().id();
    if (id.equals(current().id())) {
      if (isOnLedger(id) && !succession.get(succession.size() - 1).keyId().equals(id)) {
        warn("The seal key " + id + " has been rotated: copy the new key file to " + file);
      }
    } else if (hasSettled(id)) {
      ring = found;
      looksSinceStored = 0;
      found.writePublicPem(publicPem);
      LOG.info("Sealing with key {} from now on", id);
    } else if (!id.equals(announced)) {
      KeyAdmission.check(file, found, archived.claims());
      announce(found, publisher);
      announced = id;
    }
  }

  /** A new key is used only after every server has had a look at the ledger, and so obeys it. */
  private boolean hasSettled(String id) {
    looksSinceStored = isOnLedger(id) ? looksSinceStored + 1 : 0;
    return looksSinceStored > 2;
  }

  private boolean isOnLedger(String keyId) {
    return succession.stream().anyMatch(key -> key.keyId().equals(keyId));
  }

  private void announce(KeyRing keys, Publisher publisher) {
    // Only the links after the ledger's latest key are sent. Earlier ones are on the ledger
    // already, or older than its first key.
    List<KeyLink> links = keys.succession();
    int first = links.size();
    while (first > 0 && !isOnLedger(links.get(first - 1).keyId())) {
      first--;
    }
    for (KeyLink link : links.subList(first, links.size())) {
      publisher.announce(
          new SealKeyNotice(
              link.keyId(),
              ByteBuffer.wrap(link.publicKey().getEncoded()),
              link.time(),
              link.previousKeyId(),
              link.signature()));
    }
    publisher.flush();
  }

  private void warn(String message) {
    if (!message.equals(lastWarning)) {
      LOG.warn("{}", message);
      lastWarning = message;
    }
  }
}
