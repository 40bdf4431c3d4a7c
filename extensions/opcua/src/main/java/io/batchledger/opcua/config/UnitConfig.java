package io.batchledger.opcua.config;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One piece of equipment.
 *
 * @param tags those for its batch, state and phase first
 * @param noBatch the values of the batch and phase tags that mean none
 * @param alarms the object whose events are its alarms
 * @param alarmSources what the SourceName of its alarms starts with; empty for any
 */
public record UnitConfig(
    String equipment,
    List<TagConfig> tags,
    Set<String> noBatch,
    @Nullable NodeName alarms,
    List<String> alarmSources) {}
