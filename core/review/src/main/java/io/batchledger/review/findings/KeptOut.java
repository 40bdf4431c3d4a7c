package io.batchledger.review.findings;

import io.batchledger.review.entry.Wording;

/**
 * Values outside their limits that a rule of the specification kept out of the findings.
 *
 * @param subject the test or tag, for people
 * @param rule the keys that did it, such as "while tbl_speed > 0, settle 1min"
 * @param noun what was counted: "result", "reading" or "excursion"
 * @param worst the value farthest outside, with its unit
 */
public record KeptOut(
    String subject, String limits, String rule, long count, String noun, String worst) {
  /** One line for people. */
  public String describe() {
    return subject
        + ": "
        + Wording.count(count, noun)
        + " outside "
        + limits
        + ", the worst "
        + worst
        + " ("
        + rule
        + ")";
  }
}
