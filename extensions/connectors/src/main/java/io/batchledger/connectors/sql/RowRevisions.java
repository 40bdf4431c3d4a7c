package io.batchledger.connectors.sql;

import io.batchledger.connectors.sql.ResultRows.Fetched;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells the revisions of a row apart. A record takes content that it has seen before for a
 * duplicate, so a result that went from failing to passing and back would stay passing. Each
 * revision therefore says which one it is: by its cursor, where a change may move that, and by a
 * count of the changes seen.
 */
final class RowRevisions {
  /** A row's last content, and how often it has changed. */
  record Known(long content, int changes) {}

  private final Map<String, Known> byKey;
  private final int most;
  private boolean changed;

  /** It keeps the {@code most} newest rows. */
  RowRevisions(Map<String, Known> known, int most) {
    byKey = new LinkedHashMap<>(known);
    this.most = most;
  }

  /** The descriptions that a row's entries get. The same row again gets the same. */
  List<String> describe(Fetched row) {
    String key = row.key();
    if (key == null) {
      return List.of();
    }
    long content = row.hash();
    Known known = byKey.computeIfAbsent(key, any -> new Known(content, 0));
    if (known.content() != content) {
      known = new Known(content, known.changes() + 1);
      byKey.put(key, known);
      changed = true;
    }
    List<String> descriptions = new ArrayList<>();
    if (!key.equals(row.cursor().text())) {
      descriptions.add("Cursor of the row: " + row.cursor().text());
    }
    if (known.changes() > 0) {
      descriptions.add("Changes seen in the row: " + known.changes());
    }
    return descriptions;
  }

  /** Whether a count has risen since the last call. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  /** What must outlast a restart, oldest first. */
  Map<String, Known> newest() {
    for (Iterator<String> oldest = byKey.keySet().iterator();
        byKey.size() > most;
        oldest.remove()) {
      oldest.next();
    }
    return new LinkedHashMap<>(byKey);
  }
}
