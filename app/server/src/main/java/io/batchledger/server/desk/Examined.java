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
  /** The signatures that still count: made here, with no plant data after them. */
  public List<Signature> signatures() {
    return review.history().signatures().stream()
        .filter(signature -> signature.signedHash() != null && !signature.outdated())
        .toList();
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
        (int) open.stream().filter(finding -> finding.severity() == Severity.CRITICAL).count(),
        !reviewers().isEmpty());
  }

  /** How far the review of a version has come. */
  public record Progress(int findings, int open, int openCritical, boolean reviewed) {}
}
