package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Command;
import io.batchledger.wire.Wire;
import org.jspecify.annotations.Nullable;

/** What waits for one route, in order, while it is parked or busy with a command. */
public final class BacklogStore {
  private static final String COMMAND = "command";

  private final String route;
  private final PagedMap states;
  private final Scope scope;
  private final PagedMap entries;

  /** Why a route's messages wait. */
  public enum State {
    /** They do not. */
    FREE,
    /** A command is being carried out. */
    BUSY,
    /** Its rules failed. */
    PARKED,
    /** It was parked, and its backlog is being taken. */
    RETRYING,
    /** The same, and a message that fails again is rejected. */
    REJECTING
  }

  /**
   * A message and its offset in the routed topic, or an encoded task.
   *
   * @param number its place in the backlog
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Waiting(long number, boolean task, long offset, byte[] message) {}

  /** The scope is this backlog's own. */
  public BacklogStore(Scope shared, Scope scope, String route) {
    this.route = route;
    this.states = shared.map("backlogs");
    this.scope = scope;
    this.entries = scope.map("entries");
  }

  public State state() {
    byte[] stored = states.get(route.getBytes(UTF_8));
    return stored == null ? State.FREE : State.valueOf(new String(stored, UTF_8));
  }

  public void setState(State state) {
    if (state == State.FREE) {
      states.remove(route.getBytes(UTF_8));
    } else {
      states.put(route.getBytes(UTF_8), state.name().getBytes(UTF_8));
    }
  }

  public void add(boolean task, long offset, byte[] message) {
    PagedMap.Row last = entries.floor(key(Long.MAX_VALUE));
    put(
        new Waiting(
            last == null ? 0 : new Unpacker(last.key()).sortable() + 1, task, offset, message));
  }

  public void put(Waiting entry) {
    entries.put(
        key(entry.number()),
        new Packer()
            .count(entry.task() ? 1 : 0)
            .sortable(entry.offset())
            .raw(entry.message())
            .bytes());
  }

  public @Nullable Waiting first() {
    PagedMap.Row row = entries.first();
    if (row == null) {
      return null;
    }
    Unpacker in = new Unpacker(row.value());
    return new Waiting(
        new Unpacker(row.key()).sortable(), in.count() == 1, in.sortable(), in.rest());
  }

  public void remove(Waiting entry) {
    entries.remove(key(entry.number()));
  }

  /** The command that comes before all that waits. */
  public @Nullable Command command() {
    byte[] stored = scope.get(COMMAND);
    return stored == null ? null : Wire.COMMAND.decode(stored);
  }

  public void setCommand(@Nullable Command command) {
    if (command == null) {
      scope.delete(COMMAND);
    } else {
      scope.put(COMMAND, Wire.COMMAND.encode(command));
    }
  }

  public void flush() {
    scope.flush();
  }

  private static byte[] key(long number) {
    return new Packer(Long.BYTES).sortable(number).bytes();
  }
}
