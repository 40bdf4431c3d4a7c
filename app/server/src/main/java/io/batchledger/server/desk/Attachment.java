package io.batchledger.server.desk;

import io.batchledger.avro.DocumentChunk;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.node.Backend;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file that a reviewer sent, kept in a spool folder until it is on the ledger. */
final class Attachment implements AutoCloseable {
  private static final long MOST_BYTES = 256L << 20;
  private static final int PIECE_BYTES = 512 << 10;

  private final Path file;
  private final String name;
  private final String digest;

  private Attachment(Path file, String name, String digest) {
    this.file = file;
    this.name = name;
    this.digest = digest;
  }

  static Attachment receive(InputStream body, @Nullable String givenName, Path spool)
      throws IOException {
    String name = Given.text("name", givenName).replaceFirst("(?s).*[/\\\\]", "");
    if (!name.matches("[^\\p{Cc}]{1,200}")) {
      throw new Problem(400, "name must be a file's name of 1 to 200 characters");
    }
    Path file = Files.createTempFile(spool, "attachment", null);
    try {
      return new Attachment(file, name, copy(body, file));
    } catch (IOException | RuntimeException e) {
      Files.delete(file);
      throw e;
    }
  }

  String name() {
    return name;
  }

  String digest() {
    return digest;
  }

  /** Returns once the archive can serve it, so that no record names a file which is not there. */
  void store(Backend backend, String sender) throws IOException {
    int pieces = (int) ((Files.size(file) + PIECE_BYTES - 1) / PIECE_BYTES);
    Publisher publisher = backend.publisher();
    try (InputStream in = Files.newInputStream(file)) {
      for (int index = 0; index < pieces; index++) {
        Input input = new Input();
        input.setOrigin(new Origin(name, null, null, sender));
        input.setDocument(
            new DocumentChunk(
                digest,
                name,
                "application/octet-stream",
                index,
                pieces,
                ByteBuffer.wrap(in.readNBytes(PIECE_BYTES))));
        publisher.publish(input);
      }
    }
    publisher.flush();
    backend.catchUp(Sealing.NONE);
    if (backend.archive().documents().find(digest).isEmpty()) {
      throw new Problem(
          503,
          "the ledger did not take the file, so nothing was attached: see the rejected inputs");
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }

  private static String copy(InputStream body, Path file) throws IOException {
    MessageDigest sha = Sha256.digester();
    long size = 0;
    try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), sha)) {
      for (byte[] piece = body.readNBytes(PIECE_BYTES);
          piece.length > 0;
          piece = body.readNBytes(PIECE_BYTES)) {
        size += piece.length;
        if (size > MOST_BYTES) {
          throw new Problem(413, "an attachment may be at most 256 MiB");
        }
        out.write(piece);
      }
    }
    if (size == 0) {
      throw new Problem(400, "the file is empty");
    }
    return HexFormat.of().formatHex(sha.digest());
  }
}
