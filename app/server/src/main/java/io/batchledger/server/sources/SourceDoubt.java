package io.batchledger.server.sources;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reason to think that a record lacks data of a source.
 *
 * @param pending true if data may be yet to come; false for an outage that the source has read past
 * @param until null while it lasts
 */
public record SourceDoubt(
    String source, boolean pending, @Nullable Instant from, @Nullable Instant until, String text) {}
