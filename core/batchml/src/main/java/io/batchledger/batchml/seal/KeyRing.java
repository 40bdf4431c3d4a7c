package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.file.WholeFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The current seal key and the succession of public keys that led to it, as one file held them when
 * it was read. A rotation destroys the old private key. To take one up, read the file again.
 *
 * @param succession oldest first; the last is the current key
 */
public record KeyRing(SealKey current, List<KeyLink> succession) {
  public KeyRing {
    succession = List.copyOf(succession);
  }

  /** A new key that no file holds. */
  public static KeyRing generate(Instant now) {
    SealKey key = SealKey.generate();
    return new KeyRing(key, List.of(KeyLink.first(key, now)));
  }

  /** Reads a key file, or a bare PKCS #8 key such as {@code openssl genpkey} writes. */
  public static KeyRing read(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    try {
      return KeyFile.parse(text, Files.getLastModifiedTime(file).toInstant());
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file + " is not a usable seal key file: " + e.getMessage() + "; restore it from a backup",
          e);
    }
  }

  /** Reads the file, making it first if it is missing. Processes that race get the same key. */
  public static synchronized KeyRing openOrCreate(Path file, Instant now) throws IOException {
    if (Files.notExists(file)) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (FileChannel guard = guard(file);
          FileLock unused = guard.lock()) {
        if (Files.notExists(file)) {
          WholeFile.writeSecret(
              file, out -> out.write(KeyFile.format(generate(now)).getBytes(UTF_8)));
        }
      }
    }
    return read(file);
  }

  /** Replaces the file's key with a new one that the old one signs. */
  public static synchronized KeyRing rotate(Path file, Instant now) throws IOException {
    Path real = file.toRealPath();
    try (FileChannel guard = guard(real);
        FileLock unused = guard.lock()) {
      KeyRing rotated = read(real).rotated(now);
      WholeFile.writeSecret(real, out -> out.write(KeyFile.format(rotated).getBytes(UTF_8)));
      return rotated;
    }
  }

  /** This ring with one more key, in memory only. */
  public KeyRing rotated(Instant now) {
    SealKey next = SealKey.generate();
    List<KeyLink> links = new ArrayList<>(succession);
    links.add(KeyLink.after(current, next.publicKey(), now));
    return new KeyRing(next, links);
  }

  public @Nullable PublicKey trusted(String keyId) {
    return publicKeys().get(keyId);
  }

  public TrustedKeys publicKeys() {
    return new TrustedKeys(succession.stream().map(KeyLink::publicKey).toList());
  }

  /** Writes every public key so far, replacing the file in one step. */
  public void writePublicPem(Path file) throws IOException {
    WholeFile.writePublic(file, out -> out.write(publicKeys().pem().getBytes(UTF_8)));
  }

  // The key file itself is replaced by a rename, so a lock on it would guard nothing.
  private static FileChannel guard(Path file) throws IOException {
    return FileChannel.open(
        file.resolveSibling("." + file.getFileName() + ".lock"),
        StandardOpenOption.CREATE,
        StandardOpenOption.WRITE);
  }
}
