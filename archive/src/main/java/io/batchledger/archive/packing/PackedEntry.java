package io.batchledger.archive.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An entry's sealed bytes as the archive stores them.
 *
 * <p>Readings are nearly all of an archive, and take about 30 bytes each as XML. No general codec
 * will do, because {@code v_readings} must work in any SQL client, and SQLite has no function that
 * decompresses. So the DataSet of a series is split in two parts that SQL can read:
 *
 * <pre>
 * xml       the DataSet up to the end of its tag's specification
 * readings  its delimited data, as {@link PackedReadings}
 * </pre>
 *
 * <p>Invariant: {@link #sealedBytes} gives exactly what {@link #of} was given. Each entry is
 * unpacked once before it is stored, and kept whole if that gives anything else. No row refers to
 * another, so each can be deleted by itself. The form is stored for good: add to it, never change
 * it.
 *
 * @param readings null if {@code xml} is the whole entry
 */
@SuppressWarnings("ArrayRecordComponent") // Documents stream through here; a copy would cost.
public record PackedEntry(byte[] xml, @Nullable String readings) {
  /** What stands between the tag's specification and the readings, in every series. */
  private static final String BEFORE_READINGS =
      "<TagSpecification><TagIndex>2</TagIndex><DataType>string</DataType>"
          + "<UnitOfMeasure xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:nil=\"true\"></UnitOfMeasure>"
          + "<Alias>Quality</Alias></TagSpecification><DelimitedDataBlock>"
          + "<TagDelimiter>;</TagDelimiter><OrderDelimiter>|</OrderDelimiter><DelimitedData>";

  private static final String END = "</DataSet>";
  private static final String AFTER_READINGS = "</DelimitedData></DelimitedDataBlock>" + END;
  private static final byte[] LAST_BYTES = AFTER_READINGS.getBytes(UTF_8);

  /** Packs an entry that is a series, and leaves any other whole. */
  public static PackedEntry of(byte[] sealed) {
    PackedEntry whole = new PackedEntry(sealed, null);
    int tail = sealed.length - LAST_BYTES.length;
    if (tail < 0 || !Arrays.equals(sealed, tail, sealed.length, LAST_BYTES, 0, LAST_BYTES.length)) {
      return whole;
    }
    String text = new String(sealed, 0, tail, UTF_8);
    int head = text.indexOf(BEFORE_READINGS);
    if (head < 0) {
      return whole;
    }
    String data = text.substring(head + BEFORE_READINGS.length());
    // The views undo XML's escapes only in the xml column.
    if (data.contains("&") || data.contains("<")) {
      return whole;
    }
    return PackedReadings.pack(data)
        .map(packed -> new PackedEntry((text.substring(0, head) + END).getBytes(UTF_8), packed))
        .filter(packed -> Arrays.equals(packed.sealedBytes(), sealed))
        .orElse(whole);
  }

  /** The entry in canonical form. A damaged row gives other bytes, which its seal then exposes. */
  public byte[] sealedBytes() {
    if (readings == null) {
      return xml;
    }
    String stored = new String(xml, UTF_8);
    return PackedReadings.unpack(readings)
        .filter(unused -> stored.endsWith(END))
        .map(
            data ->
                (stored.substring(0, stored.length() - END.length())
                        + BEFORE_READINGS
                        + data
                        + AFTER_READINGS)
                    .getBytes(UTF_8))
        .orElse(xml);
  }
}
