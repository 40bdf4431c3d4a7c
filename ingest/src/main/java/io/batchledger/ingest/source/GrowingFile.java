package io.batchledger.ingest.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.batchledger.input.json.Json;
import io.batchledger.input.text.Encodings;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** How much of a file that may still be written is safe to read. */
public final class GrowingFile {
  private static final int BLOCK = 1 << 16;

  private GrowingFile() {}

  /**
   * The length up to the last line end within the first {@code size} bytes. It is all of them for a
   * workbook, gzip, XML and JSON that is complete: those show by themselves that they are cut
   * short, and are refused then.
   */
  public static long wholeLength(Path file, long size) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] start = new byte[(int) Math.min(size, 2000)];
      in.readFully(start);
      Charset charset = new Encodings().charset(start, null);
      String head = new String(start, charset).replace("\uFEFF", "").stripLeading();
      if (head.startsWith("PK\3\4")
          || head.startsWith("<")
          || (size > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b)) {
        return size;
      }
      long lines = lastLineEnd(in, size, charset);
      return lines < size && (head.startsWith("{") || head.startsWith("[")) && isJson(file, size)
          ? size
          : lines;
    }
  }

  private static long lastLineEnd(RandomAccessFile in, long size, Charset charset)
      throws IOException {
    byte[] feed = "\n".getBytes(charset);
    byte[] back = "\r".getBytes(charset);
    int width = feed.length;
    byte[] block = new byte[BLOCK];
    for (long end = size - size % width; end > 0; end -= BLOCK) {
      int length = (int) Math.min(end, BLOCK);
      in.seek(end - length);
      in.readFully(block, 0, length);
      for (int at = length; at > 0; at -= width) {
        if (Arrays.equals(block, at - width, at, feed, 0, width)
            || Arrays.equals(block, at - width, at, back, 0, width)) {
          return end - length + at;
        }
      }
    }
    return 0;
  }

  private static boolean isJson(Path file, long size) throws IOException {
    try (JsonParser parser =
        Json.FACTORY.createParser(new Bounded(Files.newInputStream(file), size, () -> {}))) {
      while (parser.nextToken() != null) {
        parser.skipChildren();
      }
      return true;
    } catch (JsonProcessingException e) {
      return false;
    }
  }
}
