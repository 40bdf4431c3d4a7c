package io.batchledger.streams;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import java.util.Properties;

/**
 * What a pipeline runs on.
 *
 * @param kafka how to connect; it may also override the tuning of {@link StreamsSettings}
 * @param stateDir holds a copy of the state, which is restored from Kafka if it is lost
 */
public record PipelineSettings(
    Properties kafka, Topics topics, Path stateDir, int threads, Policy policy) {}
