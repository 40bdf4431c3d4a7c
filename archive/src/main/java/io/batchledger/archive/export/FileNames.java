package io.batchledger.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.Sha256;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Names of files that hold records. */
public final class FileNames {
  private static final int STEM_BYTES = 150;
  private static final int PORTABLE_LENGTH = 120;
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{Nd}_][\\p{L}\\p{Nd}_.-]*");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private FileNames() {}

  /** Such as {@code B-1001.v2.xml}. */
  public static String of(String recordId, int version, String extension) {
    return stem(recordId) + ".v" + version + "." + extension;
  }

  /**
   * A name for a zip: ASCII, since unzip programs disagree on all else, and with its extension.
   * Different names may give the same.
   */
  public static String portable(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9_.~-]+", "_")
            .replaceAll("^[.-]|\\.$", "_");
    String tail = plain.substring(Math.max(0, plain.length() - PORTABLE_LENGTH));
    return tail.isEmpty() || DEVICE.matcher(tail).matches() || tail.matches("[.-].*")
        ? "_" + tail
        : tail;
  }

  /** The ID if it is a safe file name on every system, or else {@link #distinctStem}. */
  public static String stem(String recordId) {
    return PLAIN.matcher(recordId).matches()
            && !DEVICE.matcher(recordId).matches()
            && recordId.getBytes(UTF_8).length <= STEM_BYTES
        ? recordId
        : distinctStem(recordId);
  }

  /** What is safe of the ID, then a digest that tells it from every other ID in any letter case. */
  public static String distinctStem(String recordId) {
    StringBuilder stem = new StringBuilder();
    recordId
        .codePoints()
        .limit(STEM_BYTES / 4)
        .forEach(
            c ->
                stem.appendCodePoint(
                    Character.isLetterOrDigit(c) || (c == '-' && !stem.isEmpty()) ? c : '_'));
    return stem + "~" + Sha256.hex(recordId).substring(0, 12);
  }
}
