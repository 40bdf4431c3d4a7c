package io.batchledger.server.api;

import io.batchledger.archive.StoredVersion;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A form in which a version can be served.
 *
 * @param extension of its file name, and its name in {@code ?format=}
 */
public record RecordFormat(String mediaType, String extension, Writer writer) {
  /** The sealed document itself. */
  public static final RecordFormat XML =
      new RecordFormat("application/xml", "xml", StoredVersion::writeTo);

  /** Writes a version to a buffered stream, which it leaves open. */
  public interface Writer {
    void write(StoredVersion version, OutputStream out) throws IOException;
  }
}
