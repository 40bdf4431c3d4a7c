package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Origin;
import org.jspecify.annotations.Nullable;

/** Fragmented messages and barriers of which only some parts have come, by when to look at them. */
public final class LeftoverStore {
  private final Timers timers;
  private final PagedMap leftovers;

  /**
   * Something unfinished.
   *
   * @param name under which its parts are stored
   * @param pieces how many fragments it should have; 0 for a barrier
   * @param origin of the first part that came
   * @param overdue whether it was found unfinished once already
   */
  public record Leftover(String name, int pieces, Origin origin, boolean overdue) {}

  public LeftoverStore(Scope shared) {
    timers = new Timers(shared, "leftover-times");
    leftovers = shared.map("leftovers");
  }

  /** Does nothing for a name that is watched already. */
  public void watch(Leftover leftover, long due) {
    byte[] key = leftover.name().getBytes(UTF_8);
    if (leftovers.get(key) == null) {
      Origin origin = leftover.origin();
      leftovers.put(
          key,
          new Packer()
              .sortable(due)
              .count(leftover.pieces())
              .text(origin.getName())
              .sortable(requireNonNullElse(origin.getLine(), -1L))
              .count(leftover.overdue() ? 1 : 0)
              .bytes());
      timers.add(new Timers.Item(due, leftover.name()));
    }
  }

  public void forget(String name) {
    byte[] stored = leftovers.remove(name.getBytes(UTF_8));
    if (stored != null) {
      timers.remove(new Timers.Item(new Unpacker(stored).sortable(), name));
    }
  }

  /** Takes off the earliest, if it is due. */
  public @Nullable Leftover poll(long now) {
    Timers.Item item = timers.poll(now);
    if (item == null) {
      return null;
    }
    Unpacker in = new Unpacker(requireNonNull(leftovers.remove(item.route().getBytes(UTF_8))));
    in.sortable();
    return new Leftover(
        item.route(),
        in.smallCount(),
        new Origin(in.text(), in.sortable(), null, null),
        in.count() == 1);
  }

  public long nextDue() {
    return timers.nextDue();
  }
}
