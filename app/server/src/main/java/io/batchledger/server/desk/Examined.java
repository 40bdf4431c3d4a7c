package io.batchledger.server.desk;

import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.Signature;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version's review, and whether the stored bytes from which it was made gave the seal.
 *
 * @param sealFault null if they did
 */
public record Examined(Review review, Instant checkedAt, @Nullable String sealFault) {
  static final String NOT_AS_SEALED = "the stored record does not match its seal: ";

  /** The signatures that are in force. */
  public List<Signature> signatures() {
    return review.history().signatures().stream().filter(Signature::inForce).toList();
  }

  /** The accounts whose review still counts. */
  public List<String> reviewers() {
    return signatures().stream()
        .filter(signature -> signature.meaning().equals("Reviewed"))
        .map(signature -> String.valueOf(signature.account()))
        .toList();
  }

  public Progress progress() {
    List<Finding> open = review.open();
    return new Progress(
        review.findings().size(),
        open.size(),
        critical(open),
        critical(review.findings()),
        review.history().foundAfterDecision().size(),
        review.coverage().unlimited(),
        review.coverage().complete(),
        !reviewers().isEmpty(),
        review.summary().recipeVersion());
  }

  private static int critical(List<Finding> findings) {
    return (int) findings.stream().filter(each -> each.severity() == Severity.CRITICAL).count();
  }

  /**
   * How far the review of a version has come.
   *
   * @param afterDecision the findings that the decision does not cover, which are not open
   * @param unlimited how many values had no limits
   * @param allHeld whether the record has values, and each was held to a limit
   */
  public record Progress(
      int findings,
      int open,
      int openCritical,
      int critical,
      int afterDecision,
      long unlimited,
      boolean allHeld,
      boolean reviewed,
      @Nullable String recipeVersion) {}
}
