package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Utf8Buffer;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are appended and later copied out in ranges. Beyond 1 MiB they go to a temporary file.
 */
final class SpillBuffer implements Closeable {
  private static final int IN_MEMORY = 1 << 20;

  private final Utf8Buffer tail = new Utf8Buffer();
  private @Nullable FileChannel file;
  private byte[] block = {};
  private long inFile;

  /** Where to append. */
  Utf8Buffer tail() throws IOException {
    if (tail.length() > IN_MEMORY) {
      spill();
    }
    return tail;
  }

  long length() {
    return inFile + tail.length();
  }

  void copy(long from, long to, OutputStream out) throws IOException {
    long at = from;
    while (at < Math.min(to, inFile)) {
      ByteBuffer bytes =
          ByteBuffer.wrap(block, 0, (int) Math.min(IN_MEMORY, Math.min(to, inFile) - at));
      int count = requireNonNull(file).read(bytes, at);
      out.write(block, 0, count);
      at += count;
    }
    if (at < to) {
      out.write(tail.array(), (int) (at - inFile), (int) (to - at));
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      block = new byte[IN_MEMORY];
      file =
          FileChannel.open(
              Files.createTempFile("bpr-convert", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    ByteBuffer bytes = ByteBuffer.wrap(tail.array(), 0, tail.length());
    while (bytes.hasRemaining()) {
      inFile += file.write(bytes);
    }
    tail.truncate(0);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
