package io.batchledger.ingest.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.source.Bounded;
import io.batchledger.ingest.spool.Durable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much of each watched file a ledger has stored. It is written after the delivery, so a crash
 * repeats inputs and skips none. Each ledger has a folder of its own, so a new or restored one gets
 * everything.
 */
final class WatchMemory {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * The start of a file that was delivered.
   *
   * @param digest the SHA-256 of these bytes
   * @param options the SHA-256 of the options that it was last read with
   * @param rejected the lines that were rejected, which other options may yet read
   * @param held whether rejections were held back
   */
  record Sent(
      String file, long length, String digest, String options, Set<Long> rejected, boolean held) {
    /** Whether the file still starts with these bytes. */
    boolean isStartOf(Path path, long size) throws IOException {
      return length <= size && digest.equals(digestOf(path, length));
    }
  }

  private final @Nullable Path folder;
  private final Map<Path, Sent> known = new HashMap<>();

  /** With no folder or no ledger's ID, it lasts as long as the process. */
  WatchMemory(@Nullable Path state, @Nullable String ledgerId) {
    folder = state == null || ledgerId == null ? null : state.resolve(shortHash(ledgerId));
  }

  /** What cannot be read counts as not sent. */
  @Nullable Sent of(Path path) {
    Sent sent = known.get(path);
    if (sent != null || folder == null) {
      return sent;
    }
    try {
      sent = JSON.readValue(Files.readAllBytes(noteOf(path)), Sent.class);
      return sent != null
              && Stream.of(sent.digest(), sent.options(), sent.rejected())
                  .allMatch(Objects::nonNull)
          ? sent
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  void put(Path path, Sent sent) throws IOException {
    known.put(path, sent);
    if (folder != null) {
      Files.createDirectories(folder);
      Durable.write(noteOf(path), JSON.writeValueAsBytes(sent));
    }
  }

  /** Frees what is held of other files. What is on disk stays, since a share may come back. */
  void retain(Set<Path> present) {
    known.keySet().retainAll(present);
  }

  static String digestOf(Path path, long length) throws IOException {
    MessageDigest sha = Sha256.digester();
    try (InputStream in = new Bounded(Files.newInputStream(path), length, () -> {})) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
    }
    return HexFormat.of().formatHex(sha.digest());
  }

  private Path noteOf(Path path) {
    return requireNonNull(folder)
        .resolve(shortHash(path.toAbsolutePath().normalize().toString()) + ".json");
  }

  private static String shortHash(String text) {
    return Sha256.hex(text).substring(0, 32);
  }
}
