package io.batchledger.scheduling.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit, asset or person: something that does one step at a time.
 *
 * @param setup the idle time that it needs between two steps
 * @param closed when it cannot work
 */
public record Worker(Type type, String id, long setup, List<Window> closed) {
  /** What a worker is. */
  public enum Type {
    PERSON,
    EQUIPMENT,
    ASSET
  }

  /** Calendars are long, and type and ID are identity enough to spread the keys. */
  @Override
  public int hashCode() {
    return 31 * type.name().hashCode() + id.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Worker worker && type == worker.type && id.equals(worker.id);
  }
}
