package io.batchledger.review.lab;

import io.batchledger.review.limits.Verdict;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One value of a test.
 *
 * @param sample empty for results that name none
 * @param value as written
 * @param limits for people, or empty
 */
public record LabResult(
    String entryId,
    String sample,
    String test,
    @Nullable Instant time,
    @Nullable String value,
    @Nullable String unit,
    String limits,
    Verdict verdict,
    @Nullable String method) {}
