package io.batchledger.publish;

import io.batchledger.input.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small file of settings or a secret, as any editor saves it. */
public final class SettingsFile {
  private static final int MOST_BYTES = 1 << 20;

  private SettingsFile() {}

  /** Its text, with no byte-order mark. It may be a pipe. */
  public static String read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new FileSystemException(
            file.toString(), null, "at over 1 MiB, this is no file of settings");
      }
      Encodings encodings = new Encodings();
      encodings.see(bytes, bytes.length);
      return new String(bytes, encodings.charset(bytes, null)).replaceFirst("^\uFEFF", "");
    }
  }
}
