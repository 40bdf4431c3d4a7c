package io.batchledger.assembler.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A node of a {@link PagedMap}. A branch's values are the numbers of its children, and its first
 * key stands for "anything less".
 */
final class TreePage {
  final List<byte[]> keys = new ArrayList<>();
  final List<byte[]> values = new ArrayList<>();
  boolean leaf = true;
  boolean changed;
  int bytes;

  /** In the root: the last page number given out. */
  int lastNumber;

  static TreePage decode(byte[] stored) {
    TreePage page = new TreePage();
    Unpacker in = new Unpacker(stored);
    page.leaf = in.count() == 0;
    page.lastNumber = in.smallCount();
    while (in.hasMore()) {
      page.insert(page.size(), in.sized(), in.sized());
    }
    page.changed = false;
    return page;
  }

  byte[] encode() {
    Packer out = new Packer(bytes + 4 * size() + 32).count(leaf ? 0 : 1).count(lastNumber);
    for (int i = 0; i < size(); i++) {
      out.sized(keys.get(i)).sized(values.get(i));
    }
    return out.bytes();
  }

  int size() {
    return keys.size();
  }

  /** The key's index, or minus one minus the index that it would have. */
  int find(byte[] key) {
    int low = leaf ? 0 : 1;
    int high = size() - 1;
    // Most keys come in order, so the last is tried first.
    for (int middle = high; low <= high; middle = (low + high) >>> 1) {
      int order = Arrays.compareUnsigned(keys.get(middle), key);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }

  /** The index of the last key that is not greater: in a branch, the child that holds the key. */
  int floor(byte[] key) {
    int index = find(key);
    return index >= 0 ? index : -index - 2;
  }

  int child(int index) {
    return new Unpacker(values.get(index)).smallCount();
  }

  void insert(int index, byte[] key, byte[] value) {
    keys.add(index, key);
    values.add(index, value);
    bytes += key.length + value.length;
    changed = true;
  }

  void remove(int index) {
    bytes -= keys.remove(index).length + values.remove(index).length;
    changed = true;
  }

  /** Moves the rows from an index on to a new page. */
  TreePage splitOff(int from) {
    TreePage right = new TreePage();
    right.leaf = leaf;
    for (int i = from; i < size(); i++) {
      right.insert(right.size(), keys.get(i), values.get(i));
    }
    while (size() > from) {
      remove(size() - 1);
    }
    return right;
  }
}
