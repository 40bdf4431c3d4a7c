package io.batchledger.review.history;

import io.batchledger.review.findings.Finding;

/**
 * What the checks of release 0.1.0 looked for. A rejection of that release names no findings and
 * needed no dispositions, so nothing else tells which findings its signer can have seen.
 */
final class FirstChecks {
  private FirstChecks() {}

  static boolean lookedFor(Finding finding) {
    String id = finding.id();
    return switch (finding.kind()) {
      case UNCHECKED, IMPOSSIBLE_TIME, CHANGED_AFTER_REJECTION -> false;
      case DATA_GAP -> !id.startsWith("data-gap/absence/");
      case CONFLICT -> id.startsWith("conflict/runs~") || finding.trend() != null;
      case INCOMPLETE ->
          id.equals("incomplete/not-ended")
              || finding.entryId().equals("record/batch")
              || finding.entryId().startsWith("record/rejected/");
      default -> true;
    };
  }
}
