package io.batchledger.streams;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline runs on.
 *
 * @param kafka how to connect; it may also override the tuning of {@link StreamsSettings}
 * @param stateDir holds a copy of the state, which is restored from Kafka if it is lost
 * @param keepInputs how long inputs stay in their topics once they are taken; null for good
 */
public record PipelineSettings(
    Properties kafka,
    Topics topics,
    Path stateDir,
    int threads,
    Policy policy,
    @Nullable Duration keepInputs) {}
