package io.batchledger.node;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What an operator asks of the topics.
 *
 * @param compression null to leave a ledger its codec, and give a new one the usual
 * @param keepInputs how long inputs stay in their topics once they are taken; null for good
 */
public record TopicOptions(@Nullable String compression, @Nullable Duration keepInputs) {
  public static final TopicOptions USUAL = new TopicOptions(null, null);
}
