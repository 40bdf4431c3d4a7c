package io.batchledger.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.text.Encodings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file that can be read any number of times, always with the same content: gzip is unpacked, and
 * what is appended meanwhile is left out.
 */
public final class Source {
  /** The most that a file may hold, or unpack to. */
  public static final long MAX_BYTES = 2L << 30;

  /** The reason for rejecting a line of a file that {@link #isDamaged}. */
  public static final String DAMAGED =
      "it has bytes that the encoding of the rest of the file lacks; save it again as UTF-8, or give --encoding";

  private static final int HEAD = 1 << 18;

  private final Path file;
  private final long length;
  private final String name;
  private final Options options;
  private final boolean gzip;
  private final Encodings encodings = new Encodings();
  private final LinesOfWords words = new LinesOfWords();
  private final byte[] start;
  private final String digest;
  private long size;
  private @Nullable Charset decodedAs;

  private Source(Path file, long length, String name, Options options) throws IOException {
    this.file = file;
    this.length = length;
    this.name = name;
    this.options = options;
    try (InputStream in = Files.newInputStream(file)) {
      gzip = in.read() == 0x1f && in.read() == 0x8b;
    }
    MessageDigest sha = Sha256.digester();
    try (InputStream in = open()) {
      start = in.readNBytes(HEAD);
      byte[] block = start.clone();
      for (int n = block.length; n > 0; n = in.read(block)) {
        sha.update(block, 0, n);
        encodings.see(block, n);
        words.see(block, n);
        size += n;
        if (size > MAX_BYTES || (gzip && size > (64 << 20) && size / 500 > length)) {
          throw tooLarge();
        }
      }
    } catch (EOFException | ZipException e) {
      throw new RefusedException("its gzip data is damaged or cut short; copy it again");
    }
    digest = HexFormat.of().formatHex(sha.digest());
  }

  /** Takes the first {@code length} bytes of a file. */
  public static Source of(Path file, long length, String name, Options options) throws IOException {
    if (length > MAX_BYTES) {
      throw tooLarge();
    }
    return new Source(file, length, name, options);
  }

  private static RefusedException tooLarge() {
    return new RefusedException(
        "it passes the limit of 2 GiB a file, or unpacks to over 500 times its size; split it");
  }

  public String name() {
    return name;
  }

  public Options options() {
    return options;
  }

  /** The SHA-256 of the content in lower-case hex. */
  public String digest() {
    return digest;
  }

  /** The content's size in bytes. */
  public long size() {
    return size;
  }

  /** The file itself if it is not packed, for formats that need random access. */
  public Optional<Path> plainFile() {
    return gzip ? Optional.empty() : Optional.of(file);
  }

  /** The content's bytes. The caller closes the stream. */
  public InputStream open() throws IOException {
    InputStream in = new Bounded(Files.newInputStream(file), length, () -> {});
    try {
      return gzip ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The content as text with no byte-order mark. The caller closes the reader. */
  public Reader text() throws IOException {
    Charset given = options.encoding();
    if (given == null) {
      if (!encodings.isCertain(start)) {
        throw new RefusedException(
            0,
            Doubt.of(Option.ENCODING, "its text is neither Unicode nor Windows-1252"),
            "name its code page with --encoding, such"
                + " as windows-1251, Shift_JIS, GBK or IBM850");
      }
    }
    decodedAs = encodings.charset(start, given);
    InputStream in = open();
    in.skipNBytes(Encodings.markLength(start));
    return new InputStreamReader(in, decodedAs);
  }

  /** The start of the text, for telling formats apart. It may end within a line. */
  public String head() {
    int mark = Encodings.markLength(start);
    return new String(
        start, mark, start.length - mark, encodings.charset(start, options.encoding()));
  }

  /** Whether the content starts with these bytes. */
  public boolean startsWith(int... bytes) {
    return start.length >= bytes.length
        && IntStream.range(0, bytes.length).allMatch(i -> start[i] == (byte) bytes[i]);
  }

  /** Whether the text has bytes that its encoding lacks, which read as U+FFFD. */
  public boolean isDamaged() {
    return !UTF_8.equals(decodedAs) || encodings.isBrokenUtf8();
  }

  /** The last line in which no cell starts with a digit, as in a header. */
  public long lastLineOfWords() {
    return words.last();
  }

  public boolean isBlank() {
    return size < HEAD && head().isBlank();
  }

  List<String> facts() {
    List<String> facts = new ArrayList<>();
    if (gzip) {
      facts.add("gzip");
    }
    if (decodedAs != null) {
      facts.add(decodedAs.name());
    }
    if (options.unmatched()) {
      facts.add("no pattern under the mapping's sources matches its name");
    }
    return facts;
  }
}
