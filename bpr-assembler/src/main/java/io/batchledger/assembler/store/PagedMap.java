package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map of bytes: a B+ tree whose pages are values in a {@link Store}.
 *
 * <p>Each write to the store costs a RocksDB put and a changelog message, so a store key for each
 * entry would set the pace of the whole pipeline. One value for a whole record would have to fit in
 * memory. Pages lie between: rows that are near each other share one, and changed pages are held
 * back until {@link #flush}.
 *
 * <pre>
 *                 page 0, the root: [ "" → 1 | "m" → 2 ]
 *                                       │         │
 * page 1, a leaf: [ a=… | c=… | k=… ] ◀─┘         └─▶ page 2, a leaf: [ m=… | t=… ]
 * </pre>
 *
 * <p>Invariant: the root is always page 0, and a page's store key is the map's prefix and its
 * number. The held pages laid over the stored ones form one whole tree; the stored ones alone do so
 * only after a flush. So a flush, also the one that bounds memory, happens only between operations.
 * Pages split when they are full, go when they are empty, and are never merged.
 */
public final class PagedMap {
  private static final int ROOT = 0;
  private static final int HELD_BYTES = 4 << 20;

  private final Store store;
  private final byte[] prefix;
  private final int pageBytes;
  private final Map<Integer, TreePage> held = new HashMap<>();
  private int heldBytes;

  /** A key and its value. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are read, never compared.
  public record Row(byte[] key, byte[] value) {}

  PagedMap(Store store, byte[] prefix, int pageBytes) {
    this.store = store;
    this.prefix = prefix;
    this.pageBytes = pageBytes;
  }

  public byte @Nullable [] get(byte[] key) {
    makeRoom();
    TreePage page = hold(ROOT);
    while (!page.leaf) {
      page = hold(page.child(page.floor(key)));
    }
    int index = page.find(key);
    return index < 0 ? null : page.values.get(index);
  }

  /** Sets a value, and gives the one before. */
  public byte @Nullable [] put(byte[] key, byte[] value) {
    makeRoom();
    heldBytes += key.length + value.length;
    TreePage root = hold(ROOT);
    byte[] old = put(root, key, value);
    if (isFull(root)) {
      TreePage only = root.splitOff(0);
      root.leaf = false;
      root.insert(0, new byte[0], adopt(only));
      split(root, 0, key);
    }
    return old;
  }

  /** Removes a key, and gives its value. */
  public byte @Nullable [] remove(byte[] key) {
    makeRoom();
    TreePage root = hold(ROOT);
    byte[] old = remove(root, key);
    root.leaf |= root.size() == 0;
    return old;
  }

  /** The last row whose key is not greater. */
  public @Nullable Row floor(byte[] key) {
    makeRoom();
    return floor(hold(ROOT), key);
  }

  /** The first row whose key is not less. */
  public @Nullable Row ceiling(byte[] key) {
    List<Row> rows = pageFrom(hold(ROOT), key, 1);
    return rows.isEmpty() ? null : rows.get(0);
  }

  public @Nullable Row first() {
    return ceiling(new byte[0]);
  }

  public boolean isEmpty() {
    return first() == null;
  }

  /** Decodes rows one by one, as they are read. */
  public static <T> Iterable<T> decoded(Iterable<Row> rows, Function<Row, T> decode) {
    return () ->
        new Iterator<>() {
          private final Iterator<Row> source = rows.iterator();

          @Override
          public boolean hasNext() {
            return source.hasNext();
          }

          @Override
          public T next() {
            return decode.apply(source.next());
          }
        };
  }

  public Iterable<Row> all() {
    return from(new byte[0]);
  }

  /**
   * The rows from a key on. The map may change meanwhile; a change to the page being read may go
   * unseen.
   */
  public Iterable<Row> from(byte[] key) {
    return () -> new Cursor(key, new byte[0]);
  }

  public Iterable<Row> withPrefix(byte[] start) {
    return () -> new Cursor(start, start);
  }

  /** The least key that is greater. */
  public static byte[] after(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  public void clear() {
    for (Row row : all()) {
      remove(row.key());
    }
  }

  /** Writes the changed pages, and lets go of all. */
  public void flush() {
    held.forEach(
        (number, page) -> {
          if (page.changed && page.size() == 0) {
            store.delete(keyOf(number));
          } else if (page.changed) {
            store.put(keyOf(number), page.encode());
          }
        });
    held.clear();
    heldBytes = 0;
  }

  private byte @Nullable [] put(TreePage page, byte[] key, byte[] value) {
    if (!page.leaf) {
      int index = page.floor(key);
      TreePage child = hold(page.child(index));
      byte[] old = put(child, key, value);
      if (isFull(child)) {
        split(page, index, key);
      }
      return old;
    }
    int index = page.find(key);
    byte[] old = index < 0 ? null : page.values.get(index);
    if (!Arrays.equals(old, value)) {
      if (old != null) {
        page.remove(index);
      }
      page.insert(index < 0 ? -index - 1 : index, key, value);
    }
    return old;
  }

  private boolean isFull(TreePage page) {
    return page.bytes > pageBytes && page.size() > (page.leaf ? 1 : 3);
  }

  private void split(TreePage parent, int index, byte[] written) {
    TreePage left = hold(parent.child(index));
    int last = left.size() - 1;
    // Keys that come in order leave full pages behind them.
    TreePage right = left.splitOff(left.floor(written) == last ? last : left.size() / 2);
    parent.insert(index + 1, right.keys.get(0), adopt(right));
  }

  private byte[] adopt(TreePage page) {
    TreePage root = hold(ROOT);
    root.changed = true;
    held.put(++root.lastNumber, page);
    return new Packer().count(root.lastNumber).bytes();
  }

  private byte @Nullable [] remove(TreePage page, byte[] key) {
    int index = page.leaf ? page.find(key) : page.floor(key);
    if (index < 0) {
      return null;
    }
    TreePage child = page.leaf ? null : hold(page.child(index));
    byte[] old = child == null ? page.values.get(index) : remove(child, key);
    if (child == null || child.size() == 0) {
      page.remove(index);
    }
    return old;
  }

  private @Nullable Row floor(TreePage page, byte[] key) {
    for (int index = page.floor(key); index >= 0; index--) {
      Row row =
          page.leaf
              ? new Row(page.keys.get(index), page.values.get(index))
              : floor(hold(page.child(index)), key);
      if (row != null) {
        return row;
      }
    }
    return null;
  }

  /** Rows of the first leaf that has any from that key on. */
  private List<Row> pageFrom(TreePage page, byte[] key, int most) {
    List<Row> rows = new ArrayList<>();
    if (page.leaf) {
      int found = page.find(key);
      for (int i = found < 0 ? -found - 1 : found; i < page.size() && rows.size() < most; i++) {
        rows.add(new Row(page.keys.get(i), page.values.get(i)));
      }
    } else {
      for (int i = page.floor(key); i < page.size() && rows.isEmpty(); i++) {
        rows = pageFrom(hold(page.child(i)), key, most);
      }
    }
    return rows;
  }

  /** Only between operations, when no page is in use. */
  private void makeRoom() {
    if (heldBytes > HELD_BYTES) {
      flush();
    }
  }

  private TreePage hold(int number) {
    TreePage page = held.get(number);
    if (page == null) {
      byte[] stored = store.get(keyOf(number));
      if (stored == null && number != ROOT) {
        throw new IllegalStateException(
            "the state store has lost a page of " + new String(prefix, UTF_8));
      }
      page = stored == null ? new TreePage() : TreePage.decode(stored);
      heldBytes += page.bytes;
      held.put(number, page);
    }
    return page;
  }

  private byte[] keyOf(int number) {
    return new Packer(prefix.length + 10).raw(prefix).count(number).bytes();
  }

  private final class Cursor implements Iterator<Row> {
    private final byte[] start;
    private byte[] next;
    private List<Row> rows = List.of();
    private int index;

    Cursor(byte[] first, byte[] start) {
      this.next = first;
      this.start = start;
    }

    @Override
    public boolean hasNext() {
      if (index == rows.size()) {
        makeRoom();
        rows = pageFrom(hold(ROOT), next, Integer.MAX_VALUE);
        index = 0;
        if (rows.isEmpty()) {
          return false;
        }
        next = after(rows.get(rows.size() - 1).key());
      }
      byte[] key = rows.get(index).key();
      return key.length >= start.length
          && Arrays.equals(key, 0, start.length, start, 0, start.length);
    }

    @Override
    public Row next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return rows.get(index++);
    }
  }
}
