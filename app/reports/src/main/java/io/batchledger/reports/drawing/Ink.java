package io.batchledger.reports.drawing;

import io.batchledger.review.findings.Severity;

/** The colours of drawings and reports. No meaning rests on colour alone. */
public enum Ink implements Colour {
  TEXT(0x1f2933),
  MUTED(0x5b6775),
  RULE(0xd5dae0),
  WASH(0xf3f5f7),
  PAPER(0xffffff),
  BLUE(0x1f5f9e),
  PALE_BLUE(0xdce9f6),
  GREEN(0x27704a),
  PALE_GREEN(0xe6f3eb),
  AMBER(0x955800),
  PALE_AMBER(0xfbe9c6),
  RED(0xb3261e),
  PALE_RED(0xfbe4e2);

  private final int rgb;

  Ink(int rgb) {
    this.rgb = rgb;
  }

  @Override
  public int rgb() {
    return rgb;
  }

  public static Ink of(Severity severity) {
    return switch (severity) {
      case CRITICAL -> RED;
      case MAJOR -> AMBER;
      case MINOR -> MUTED;
    };
  }
}
