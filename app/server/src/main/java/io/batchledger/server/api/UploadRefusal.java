package io.batchledger.server.api;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.server.http.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The RFC 9457 body for a file that is refused, with what a client needs to ask its user.
 *
 * @param doubt what is open and the query parameter that settles it; null if none can
 * @param table the table's columns, with their roles as far as they were known
 */
record UploadRefusal(
    String type,
    String title,
    int status,
    String detail,
    String instance,
    @Nullable Doubt doubt,
    @Nullable Proposal table) {
  static UploadRefusal of(RefusedException refusal, String path) {
    Problem.Details problem = new Problem(422, refusal.reason()).details(path);
    return new UploadRefusal(
        problem.type(),
        problem.title(),
        problem.status(),
        problem.detail(),
        problem.instance(),
        refusal.doubt(),
        refusal.proposal());
  }
}
