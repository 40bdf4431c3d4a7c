package io.batchledger.assembler.readings;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;

/**
 * Packs the numbers of a series one after another. An instrument gives few digits, so 70.25 is the
 * integer 7025 at scale 2, written as its difference from the number before. A number that would
 * not come back bit for bit takes its eight bytes.
 */
final class ValueCodec {
  /** The forms, as bits of a reading's first byte. Release 0.1.0 wrote only the first. */
  private static final int BITS = 0;

  private static final int DIFFERENCE = 32;
  private static final int NEW_SCALE = 64;

  private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  /** Beyond this, a difference may take eight bytes too. */
  private static final double LARGEST = 1e14;

  private int scale;
  private long digits;

  /** Chooses the form in which the next number is written. */
  int formOf(double value) {
    if (fits(value, scale)) {
      return DIFFERENCE;
    }
    for (int other = 0; other < POWERS.length; other++) {
      if (fits(value, other)) {
        scale = other;
        return NEW_SCALE;
      }
    }
    return BITS;
  }

  void write(Packer out, double value, int form) {
    if (form == BITS) {
      out.sortable(Double.doubleToLongBits(value));
      return;
    }
    if (form == NEW_SCALE) {
      out.count(scale);
      digits = 0;
    }
    long difference = Math.round(value * POWERS[scale]) - digits;
    digits += difference;
    out.count((difference << 1) ^ (difference >> 63));
  }

  /** Reads the next number; {@code firstByte} holds its form among other bits. */
  double read(Unpacker in, long firstByte) {
    if ((firstByte & (DIFFERENCE | NEW_SCALE)) == BITS) {
      return Double.longBitsToDouble(in.sortable());
    }
    if ((firstByte & NEW_SCALE) != 0) {
      scale = in.smallCount();
      digits = 0;
    }
    long zigzag = in.count();
    digits += (zigzag >>> 1) ^ -(zigzag & 1);
    return digits / POWERS[scale];
  }

  private static boolean fits(double value, int scale) {
    double scaled = value * POWERS[scale];
    return Math.abs(scaled) < LARGEST
        && Double.compare(Math.round(scaled) / POWERS[scale], value) == 0;
  }
}
