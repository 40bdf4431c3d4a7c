package io.batchledger.review.lab;

import io.batchledger.review.entry.Listing;
import io.batchledger.review.limits.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A test of the specification, with what the batch has for it.
 *
 * @param label for people; the name if the specification gives none
 * @param limits the specification's, for people; empty if it has none
 * @param certificate whether it stands on the certificate of analysis
 * @param verdict the worst of all its results, so a retest hides no failure; null if it has none
 */
public record SpecifiedTest(
    String name,
    String label,
    @Nullable String unit,
    String limits,
    boolean required,
    boolean critical,
    boolean certificate,
    Listing<Result> results,
    @Nullable Verdict verdict) {

  /**
   * One result of the test.
   *
   * @param reported the value as it was compared, converted and rounded, with its unit
   */
  public record Result(LabResult result, String reported) {}
}
