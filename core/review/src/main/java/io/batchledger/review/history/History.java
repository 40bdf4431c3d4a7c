package io.batchledger.review.history;

import io.batchledger.review.entry.Listing;
import java.util.List;
import java.util.Map;

/**
 * What people did to a record.
 *
 * @param comments all but the dispositions of this version's findings
 * @param dispositions by the finding's ID
 */
public record History(
    Listing<Change> changes,
    Listing<Remark> comments,
    Map<String, List<Remark>> dispositions,
    List<Signature> signatures) {}
