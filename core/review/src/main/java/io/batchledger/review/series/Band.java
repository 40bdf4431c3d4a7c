package io.batchledger.review.series;

import org.jspecify.annotations.Nullable;

/**
 * Limits that held over a stretch of a trend. A missing end is open.
 *
 * @param source the step that sets them, or empty where they hold throughout
 */
public record Band(
    @Nullable Double from,
    @Nullable Double to,
    @Nullable Double low,
    @Nullable Double high,
    String source) {}
