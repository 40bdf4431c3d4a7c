package io.batchledger.ingest.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Finds the last line of a text in which no cell starts with a digit. Only such a line can be the
 * header of a further table, so a long file need not be read ahead past it. This goes by bytes, and
 * costs far less than dividing the lines into cells.
 */
final class LinesOfWords {
  private long line = 1;
  private long last;
  private boolean hasNumber;
  private boolean hasText;
  private boolean atCellStart = true;

  /** Takes in the next bytes of the text. */
  void see(byte[] bytes, int length) {
    ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int from = 0; from < length; ) {
      int feed = nextFeed(words, from, length);
      int end = feed < 0 ? length : feed;
      for (int i = from; i < end && !hasNumber; i++) {
        byte b = bytes[i];
        hasNumber = atCellStart && b >= '0' && b <= '9';
        hasText |= b > ' ' || b < 0;
        atCellStart =
            b == ','
                || b == ';'
                || b == '\t'
                || b == '|'
                || (atCellStart && (b == '"' || b == ' ' || b == '-' || b == 0));
      }
      if (feed >= 0) {
        last = hasText && !hasNumber ? line : last;
        line++;
        hasNumber = false;
        hasText = false;
        atCellStart = true;
      }
      from = end + 1;
    }
  }

  /** The place of the next line feed, or -1. It looks at eight bytes at a time. */
  private static int nextFeed(ByteBuffer bytes, int from, int length) {
    int at = from;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      long others = bytes.getLong(at) ^ 0x0A0A0A0A0A0A0A0AL;
      long feeds = (others - 0x0101010101010101L) & ~others & 0x8080808080808080L;
      if (feeds != 0) {
        return at + Long.numberOfTrailingZeros(feeds) / Byte.SIZE;
      }
    }
    while (at < length && bytes.get(at) != '\n') {
      at++;
    }
    return at < length ? at : -1;
  }

  /** The line's number. Where no line feed ends the lines, it could be any. */
  long last() {
    return line == 1 ? Long.MAX_VALUE : last;
  }
}
