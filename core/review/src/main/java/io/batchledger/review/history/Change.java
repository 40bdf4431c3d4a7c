package io.batchledger.review.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the audit trail: a change to sealed content, or an act such as closing by hand.
 *
 * @param reference the entry that was changed
 * @param fields the first that changed, each as "Value: 201.50 kg → 200.50 kg"
 */
public record Change(
    String entryId,
    @Nullable Instant time,
    String reference,
    @Nullable String description,
    @Nullable String reason,
    List<String> fields) {}
