package io.batchledger.assembler.store;

import io.batchledger.avro.internal.Signal;
import io.batchledger.wire.Wire;
import org.jspecify.annotations.Nullable;

/** Work that routes have put off, in the order in which they did. */
public final class TaskQueue {
  private final PagedMap tasks;

  /** What one route has to do; {@code number} is its place in the queue. */
  public record Task(long number, String route, Signal signal) {}

  public TaskQueue(Scope shared) {
    tasks = shared.map("chores");
  }

  public void add(String route, Signal signal) {
    PagedMap.Row last = tasks.floor(key(Long.MAX_VALUE));
    long number = last == null ? 0 : new Unpacker(last.key()).sortable() + 1;
    tasks.put(key(number), new Packer().term(route).raw(Wire.SIGNAL.encode(signal)).bytes());
  }

  public boolean isEmpty() {
    return tasks.isEmpty();
  }

  /** The oldest task, which stays in the queue until it is removed. */
  public @Nullable Task first() {
    PagedMap.Row row = tasks.first();
    if (row == null) {
      return null;
    }
    Unpacker in = new Unpacker(row.value());
    return new Task(new Unpacker(row.key()).sortable(), in.term(), Wire.SIGNAL.decode(in.rest()));
  }

  public void remove(Task task) {
    tasks.remove(key(task.number()));
  }

  private static byte[] key(long number) {
    return new Packer(Long.BYTES).sortable(number).bytes();
  }
}
