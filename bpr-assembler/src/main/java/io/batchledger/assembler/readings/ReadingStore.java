package io.batchledger.assembler.readings;

import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A tag's readings in blocks, each under the first time that it may hold. Readings of one time
 * share a block.
 */
public final class ReadingStore {
  private static final int BLOCK = 256;

  /** Less than a full block, so that an append writes no older block again. */
  private static final int PAGE_BYTES = 500;

  /** Bounds the cost of a source that sends the same readings in ever new uploads. */
  private static final int MOST_COPIES = 16;

  private final PagedMap blocks;

  /** What adding did: the readings that were not known, and whether anything at all was stored. */
  public record Added(List<Reading> fresh, List<Reading> stored) {}

  public ReadingStore(Scope scope, String name) {
    this.blocks = scope.map(name, PAGE_BYTES);
  }

  /** Merges in readings that are in order. */
  public Added add(List<Reading> incoming, SourceStore sources) {
    Added added = new Added(new ArrayList<>(), new ArrayList<>());
    for (int from = 0; from < incoming.size(); ) {
      PagedMap.Row row = blocks.floor(key(incoming.get(from).time()));
      byte[] key = row == null ? key(Long.MIN_VALUE) : row.key();
      PagedMap.Row next = blocks.ceiling(PagedMap.after(key));
      long end = next == null ? Long.MAX_VALUE : new Unpacker(next.key()).sortable();
      int to = from;
      while (to < incoming.size() && incoming.get(to).time() < end) {
        to++;
      }
      List<Reading> old = row == null ? List.of() : ReadingCodec.unpack(row.value());
      List<Reading> merged = merge(old, incoming.subList(from, to), added, sources);
      if (merged.size() > old.size()) {
        write(key, merged);
      }
      from = to;
    }
    return added;
  }

  /** The readings of the last time that is not later, leaving out withdrawn ones. */
  public List<Reading> floor(long time) {
    for (PagedMap.Row row = blocks.floor(key(time)); row != null; ) {
      List<Reading> found = new ArrayList<>();
      for (Reading reading : ReadingCodec.unpack(row.value())) {
        if (reading.time() <= time && !reading.is(Reading.WITHDRAWN)) {
          if (!found.isEmpty() && found.get(0).time() != reading.time()) {
            found.clear();
          }
          found.add(reading);
        }
      }
      long start = new Unpacker(row.key()).sortable();
      if (!found.isEmpty() || start == Long.MIN_VALUE) {
        return found;
      }
      row = blocks.floor(key(start - 1));
    }
    return List.of();
  }

  /**
   * Gives each block in order from the one that holds a time, and stores it if the visitor replaced
   * readings in it and says so.
   */
  public void visit(long from, Predicate<List<Reading>> visitor) {
    PagedMap.Row first = blocks.floor(key(from));
    for (PagedMap.Row row : first == null ? blocks.all() : blocks.from(first.key())) {
      List<Reading> block = ReadingCodec.unpack(row.value());
      if (visitor.test(block)) {
        blocks.put(row.key(), ReadingCodec.pack(block));
      }
    }
  }

  /** Gives each reading from a time on, as its copies in the order in which they came. */
  public void forEachReading(long from, Consumer<List<Reading>> visitor) {
    visit(
        from,
        block -> {
          for (int first = 0, end = 1; first < block.size(); first = end++) {
            while (end < block.size() && block.get(end).compareTo(block.get(first)) == 0) {
              end++;
            }
            if (block.get(first).time() >= from) {
              visitor.accept(block.subList(first, end));
            }
          }
          return false;
        });
  }

  /** Sets a flag on some readings, and tells whether any lacked it. */
  public boolean flag(Predicate<Reading> which, int flag) {
    boolean[] any = {false};
    visit(
        Long.MIN_VALUE,
        block -> {
          List<Reading> before = List.copyOf(block);
          block.replaceAll(reading -> which.test(reading) ? reading.with(flag, true) : reading);
          boolean changed = !block.equals(before);
          any[0] |= changed;
          return changed;
        });
    blocks.flush();
    return any[0];
  }

  public void clear() {
    blocks.clear();
  }

  /** Writes what is held back, and frees its memory. */
  public void flush() {
    blocks.flush();
  }

  private static List<Reading> merge(
      List<Reading> old, List<Reading> incoming, Added added, SourceStore sources) {
    List<Reading> merged = new ArrayList<>(old.size() + incoming.size());
    int next = 0;
    for (Reading reading : incoming) {
      while (next < old.size() && old.get(next).compareTo(reading) <= 0) {
        merged.add(old.get(next++));
      }
      int copies = 0;
      boolean known = false;
      boolean live = false;
      for (int i = merged.size() - 1; i >= 0 && merged.get(i).compareTo(reading) == 0; i--) {
        Reading copy = merged.get(i);
        boolean sameWay = copy.is(Reading.ATTRIBUTED) == reading.is(Reading.ATTRIBUTED);
        known |=
            copy.is(Reading.VOIDED)
                || (sameWay
                    && (copy.source() == reading.source()
                        || (copies >= MOST_COPIES
                            && !copy.is(Reading.WITHDRAWN)
                            && sources.describeAlike(copy.source(), reading.source()))));
        live |= !copy.is(Reading.WITHDRAWN);
        copies++;
      }
      if (!known) {
        merged.add(reading);
        added.stored().add(reading);
      }
      if (!known && !live) {
        added.fresh().add(reading);
      }
    }
    merged.addAll(old.subList(next, old.size()));
    return merged;
  }

  private void write(byte[] firstKey, List<Reading> readings) {
    for (int from = 0; from < readings.size(); ) {
      int to = Math.min(from + BLOCK, readings.size());
      while (to < readings.size() && readings.get(to).time() == readings.get(to - 1).time()) {
        to++;
      }
      blocks.put(
          from == 0 ? firstKey : key(readings.get(from).time()),
          ReadingCodec.pack(readings.subList(from, to)));
      from = to;
    }
  }

  private static byte[] key(long time) {
    return new Packer(8).sortable(time).bytes();
  }
}
