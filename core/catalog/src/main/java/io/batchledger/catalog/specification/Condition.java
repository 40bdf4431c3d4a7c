package io.batchledger.catalog.specification;

import java.math.BigDecimal;

/** What another tag must read for a reading to count, such as {@code tbl_speed > 0}. */
public record Condition(String tag, Operator operator, BigDecimal number) {
  /** A comparison, with the sign that a specification writes for it. */
  public enum Operator {
    ABOVE(">"),
    AT_LEAST(">="),
    BELOW("<"),
    AT_MOST("<="),
    EQUAL("="),
    UNEQUAL("!=");

    private final String sign;

    Operator(String sign) {
      this.sign = sign;
    }

    public String sign() {
      return sign;
    }

    /** Whether it holds for what {@code compareTo} gave for a reading and the number. */
    public boolean holds(int comparison) {
      return switch (this) {
        case ABOVE -> comparison > 0;
        case AT_LEAST -> comparison >= 0;
        case BELOW -> comparison < 0;
        case AT_MOST -> comparison <= 0;
        case EQUAL -> comparison == 0;
        case UNEQUAL -> comparison != 0;
      };
    }
  }

  public boolean isMetBy(BigDecimal reading) {
    return operator.holds(reading.compareTo(number));
  }

  @Override
  public String toString() {
    return tag + " " + operator.sign() + " " + number.toPlainString();
  }
}
