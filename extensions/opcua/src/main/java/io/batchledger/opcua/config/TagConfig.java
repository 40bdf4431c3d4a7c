package io.batchledger.opcua.config;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A variable that is recorded as a series.
 *
 * @param unit null to take the server's
 * @param deadband the least change to report, in the tag's own unit; 0 for any
 * @param names what to call its values, such as {@code 2: Running}; empty to take the server's
 */
public record TagConfig(
    String name,
    Role role,
    NodeName node,
    @Nullable String unit,
    @Nullable String low,
    @Nullable String high,
    Duration sampling,
    double deadband,
    Map<String, String> names) {
  /** What the values mean to the unit, besides being readings. */
  public enum Role {
    BATCH,
    STATE,
    PHASE,
    READING
  }
}
