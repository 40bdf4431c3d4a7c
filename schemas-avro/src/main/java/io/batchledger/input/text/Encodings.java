package io.batchledger.input.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Tells a text's encoding from its mark, its zero bytes, and all its bytes above 127. */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private long validUtf8;
  private long invalidUtf8;
  private int awaited;
  private long high;
  private long highInRuns;
  private int run;
  private boolean foreign;
  private int last;

  /** Takes in the next bytes of the text. */
  public void see(byte[] bytes, int length) {
    ByteBuffer words = ByteBuffer.wrap(bytes);
    int i = 0;
    while (i < length) {
      if (run == 0 && i + 8 <= length && (words.getLong(i) & 0x8080808080808080L) == 0) {
        i += 8;
      } else {
        see(bytes[i++] & 0xff);
      }
    }
  }

  private void see(int b) {
    if (awaited > 0 && (b & 0xC0) == 0x80) {
      validUtf8 += --awaited == 0 ? 1 : 0;
    } else {
      invalidUtf8 += awaited > 0 ? 1 : 0;
      awaited = b < 0xC2 || b > 0xF4 ? 0 : b < 0xE0 ? 1 : b < 0xF0 ? 2 : 3;
      invalidUtf8 += b >= 0x80 && awaited == 0 ? 1 : 0;
    }
    // Bytes that Windows-1252 lacks, and "°C" as DOS and the Mac wrote it.
    foreign |= b == 0x81 || b == 0x8D || b == 0x8F || b == 0x90 || b == 0x9D;
    foreign |= b == 'C' && run == 1 && (last == 0xF8 || last == 0xA1);
    run = b < 0x80 ? 0 : run + 1;
    high += b < 0x80 ? 0 : 1;
    highInRuns += run == 4 ? 4 : run > 4 ? 1 : 0;
    last = b;
  }

  /** A mark outranks what the user says, and that outranks the bytes. */
  public Charset charset(byte[] start, @Nullable Charset given) {
    Charset marked = marked(start);
    if (marked != null) {
      return marked;
    } else if (given != null) {
      return given;
    }
    int[] zeros = new int[2];
    int length = Math.min(start.length, 2000);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > length / 4) {
      return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
    return invalidUtf8 > validUtf8 ? WINDOWS_1252 : UTF_8;
  }

  /** False for text that is no Unicode and does not look like a Western European language. */
  public boolean isCertain(byte[] start) {
    return !charset(start, null).equals(WINDOWS_1252) || (!foreign && highInRuns * 3 <= high);
  }

  public boolean isBrokenUtf8() {
    return invalidUtf8 > 0 || awaited > 0;
  }

  public static int markLength(byte[] start) {
    Charset marked = marked(start);
    return marked == null ? 0 : "\uFEFF".getBytes(marked).length;
  }

  private static @Nullable Charset marked(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return hex.startsWith("ff") ? UTF_16LE : UTF_16BE;
    }
    return hex.startsWith("efbbbf") ? UTF_8 : null;
  }
}
