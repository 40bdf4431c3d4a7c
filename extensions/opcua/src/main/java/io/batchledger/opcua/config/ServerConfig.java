package io.batchledger.opcua.config;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to collect from one server.
 *
 * @param name the source of its events in records
 * @param interval how often the server sends what has changed
 * @param queue how many values of a tag the server is asked to hold in between
 * @param model where to look for ISA-95 objects, if at all
 */
public record ServerConfig(
    String name,
    @Nullable String site,
    Endpoint endpoint,
    Duration interval,
    int queue,
    @Nullable NodeName model,
    Duration modelEvery,
    List<UnitConfig> units) {}
