package io.batchledger.server.desk;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Remark;
import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.server.http.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks a disposition against the review that its author saw. */
final class Dispositions {
  private Dispositions() {}

  /** One remark for each finding, or a {@link Problem}. */
  static List<Remark> remarks(Examined examined, Act.Disposition disposition) {
    String text = Given.text("text", disposition.text());
    String outcome = Given.outcome(disposition.outcome());
    String reference = Given.reference(disposition.reference());
    List<String> ids = requireNonNullElse(disposition.findings(), List.of());
    if (ids.isEmpty()) {
      throw new Problem(400, "choose at least one finding");
    }
    if (examined.sealFault() != null) {
      throw new Problem(409, Examined.NOT_AS_SEALED + examined.sealFault());
    }
    Review review = examined.review();
    Map<String, Finding> findings = new HashMap<>();
    review.findings().forEach(finding -> findings.put(finding.id(), finding));
    return ids.stream()
        .distinct()
        .map(
            id -> {
              Finding finding = findings.get(id);
              if (finding == null) {
                throw new Problem(
                    409,
                    "version "
                        + review.summary().version()
                        + " has no finding '"
                        + id
                        + "'; it may have changed, so look again");
              }
              if (review.needsReference(finding) && (outcome == null || reference == null)) {
                throw new Problem(
                    400,
                    "the specification wants an outcome and a reference, such as a deviation's number, for the "
                        + finding.severity().code()
                        + " finding '"
                        + id
                        + "'");
              }
              return Remark.newBuilder()
                  .setReference(finding.entryId())
                  .setText(text)
                  .setExternalReference(finding.reference())
                  .setFindingDigest(finding.digest())
                  .setOutcome(outcome)
                  .setOutcomeReference(reference)
                  .build();
            })
        .toList();
  }
}
