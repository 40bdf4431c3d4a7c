package io.batchledger.cli;

import static java.util.Objects.requireNonNull;

import io.batchledger.server.http.Responses;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file that is never seen half written. */
public final class WholeFile {
  private WholeFile() {}

  /** Replaces the file once the body has been written. Makes its folder if that is missing. */
  public static void write(Path file, Responses.Body body) throws IOException {
    write(file, false, body);
  }

  /**
   * The same for a file that only its owner can read, and that is on the disk when this returns.
   */
  public static void writeSecret(Path file, Responses.Body body) throws IOException {
    write(file, true, body);
  }

  private static void write(Path file, boolean secret, Responses.Body body) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe or a device must not be replaced.
      try (OutputStream out = Files.newOutputStream(file)) {
        body.writeTo(out);
      }
      return;
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft =
        secret
            ? Files.createTempFile(folder, ".", ".part")
            : folder.resolve("." + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 65_536)) {
        body.writeTo(out);
      }
      if (secret) {
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          written.force(true);
        }
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
