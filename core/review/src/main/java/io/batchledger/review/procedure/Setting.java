package io.batchledger.review.procedure;

import io.batchledger.review.limits.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, planned against actual.
 *
 * @param planned its value in the recipe, or empty
 * @param limits for people, or empty
 * @param actual what was reported, used or measured; null, as the verdict is, if nothing was
 */
public record Setting(
    String name,
    String planned,
    String limits,
    @Nullable String actual,
    @Nullable Verdict verdict,
    boolean critical) {}
