package io.batchledger.reports.drawing;

import java.util.HexFormat;

/** A colour to paint with. Those that have a meaning are in {@link Ink}. */
public interface Colour {
  /** Red, green and blue, as 0xRRGGBB. */
  int rgb();

  default String css() {
    return "#" + HexFormat.of().toHexDigits(rgb()).substring(2);
  }

  static Colour of(int rgb) {
    return () -> rgb;
  }

  /** A light tint of this colour, on which dark text can be read. */
  default Colour pale() {
    int tint = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      tint |= (int) Math.round(255 - 0.18 * (255 - (rgb() >> shift & 0xff))) << shift;
    }
    return of(tint);
  }
}
