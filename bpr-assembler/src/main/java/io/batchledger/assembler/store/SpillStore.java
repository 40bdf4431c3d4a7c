package io.batchledger.assembler.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What an attempt that has outgrown memory needs in order to end either way: the values that it has
 * overwritten, and the messages that it holds back. It is empty again when the attempt ends.
 */
public final class SpillStore {
  private static final int PAGE_BYTES = 500_000;

  private final Store store;
  private final Pages overwritten;
  private final Pages messages;

  /** Rows in the order in which they were added. */
  private static final class Pages {
    final Scope scope;
    Packer open = new Packer();
    int closed;

    Pages(Scope scope) {
      this.scope = scope;
    }

    Packer row() {
      if (open.size() > PAGE_BYTES) {
        close();
      }
      return open;
    }

    void close() {
      scope.put(Integer.toString(closed++), open.bytes());
      open = new Packer();
    }

    Unpacker take(int page) {
      byte[] stored = requireNonNull(scope.get(Integer.toString(page)));
      scope.delete(Integer.toString(page));
      return new Unpacker(stored);
    }
  }

  public SpillStore(Store store) {
    this.store = store;
    overwritten = new Pages(new Scope(store, "spill/values"));
    messages = new Pages(new Scope(store, "spill/messages"));
  }

  /** Notes a key's value, before it is overwritten. */
  public void remember(byte[] key) {
    byte[] old = store.get(key);
    overwritten
        .row()
        .sized(key)
        .count(old == null ? 0 : 1)
        .sized(requireNonNullElse(old, new byte[0]));
  }

  public void hold(Outgoing message) {
    messages
        .row()
        .text(message.topic().name())
        .text(message.key())
        .sortable(message.partition())
        .sized(message.value());
  }

  /** Gives out the messages in order, and lets the new values stand. */
  public void commit(Consumer<Outgoing> send) {
    messages.close();
    for (int page = 0; page < messages.closed; page++) {
      for (Unpacker in = messages.take(page); in.hasMore(); ) {
        send.accept(
            new Outgoing(
                Outgoing.Topic.valueOf(in.text()), in.text(), (int) in.sortable(), in.sized()));
      }
    }
    IntStream.range(0, overwritten.closed).forEach(overwritten::take);
  }

  /** Puts the old values back, the oldest last, and drops the messages. */
  public void rollBack() {
    overwritten.close();
    for (int page = overwritten.closed - 1; page >= 0; page--) {
      Deque<Runnable> undo = new ArrayDeque<>();
      for (Unpacker in = overwritten.take(page); in.hasMore(); ) {
        byte[] key = in.sized();
        boolean existed = in.count() == 1;
        byte[] old = in.sized();
        undo.push(existed ? () -> store.put(key, old) : () -> store.delete(key));
      }
      undo.forEach(Runnable::run);
    }
    IntStream.range(0, messages.closed).forEach(messages::take);
  }
}
