package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The equipment, people and runs that a record names, each counted so that a name goes with its
 * last mention.
 */
public final class NameStore {
  public static final char EQUIPMENT = 'e';
  public static final char MEASURED = 'm';
  public static final char PERSON = 'p';
  static final char RUN = 'r';

  /** How many names of one kind are passed on. */
  public static final int MOST = 1000;

  private final PagedMap counts;
  private final Map<String, Long> pending = new HashMap<>();

  public NameStore(Scope scope) {
    counts = scope.map("names");
  }

  public void count(char kind, @Nullable String name, long change) {
    if (name != null && !name.isBlank() && name.length() <= 2 * Limits.ID_CHARACTERS) {
      pending.merge(kind + name, change, Long::sum);
    }
  }

  /** Stores the counts, and tells whether a name came or went. */
  public boolean settle() {
    boolean changed = false;
    for (Map.Entry<String, Long> name : pending.entrySet()) {
      byte[] key = name.getKey().getBytes(UTF_8);
      byte[] stored = counts.get(key);
      long count = (stored == null ? 0 : new Unpacker(stored).count()) + name.getValue();
      changed |= (stored == null) != (count == 0);
      if (count == 0) {
        counts.remove(key);
      } else {
        counts.put(key, new Packer().count(count).bytes());
      }
    }
    pending.clear();
    return changed;
  }

  /** The first settled names of a kind, in order. */
  public List<String> first(char kind, int most) {
    List<String> names = new ArrayList<>();
    for (PagedMap.Row row : counts.withPrefix(new byte[] {(byte) kind})) {
      if (names.size() == most) {
        break;
      }
      names.add(new String(row.key(), 1, row.key().length - 1, UTF_8));
    }
    return names;
  }
}
