package io.batchledger.assembler.store;

import io.batchledger.wire.Fragments;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Things to do, each at a stored time, so that a restart forgets none. */
public final class Timers {
  private final PagedMap items;

  /** Something that a route has to do; {@code subject} tells several things of one route apart. */
  public record Item(long due, String route, ByteBuffer subject) {
    public Item(long due, String route) {
      this(due, route, ByteBuffer.allocate(0));
    }
  }

  public Timers(Scope shared, String name) {
    this.items = shared.map(name);
  }

  public void add(Item item) {
    items.put(key(item), new byte[0]);
  }

  public void remove(Item item) {
    items.remove(key(item));
  }

  /** Takes off the earliest item, if it is due. */
  public @Nullable Item poll(long now) {
    PagedMap.Row first = items.first();
    Item item = first == null ? null : item(first);
    if (item == null || item.due() > now) {
      return null;
    }
    remove(item);
    return item;
  }

  /** The earliest item's time; the greatest long if there is none. */
  public long nextDue() {
    PagedMap.Row first = items.first();
    return first == null ? Long.MAX_VALUE : item(first).due();
  }

  public void forEach(Consumer<Item> visitor) {
    items.all().forEach(row -> visitor.accept(item(row)));
  }

  private static Item item(PagedMap.Row row) {
    Unpacker in = new Unpacker(row.key());
    return new Item(in.sortable(), in.term(), ByteBuffer.wrap(in.rest()));
  }

  private static byte[] key(Item item) {
    return new Packer()
        .sortable(item.due())
        .term(item.route())
        .raw(Fragments.bytes(item.subject()))
        .bytes();
  }
}
