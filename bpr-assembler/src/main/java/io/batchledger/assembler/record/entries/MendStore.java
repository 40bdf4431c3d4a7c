package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.store.IdSet;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Which upload mends which notice, and which uploads had its row rejected. */
final class MendStore {
  /**
   * The mending of one notice.
   *
   * @param source what brought the row again
   * @param entry what the row became
   */
  record Mend(String notice, int source, String upload, String entry) {}

  private final PagedMap waiting;
  private final PagedMap applied;
  private final IdSet rejections;

  MendStore(Scope scope) {
    waiting = scope.map("mends");
    applied = scope.map("mended");
    rejections = new IdSet(scope, "rejected-in");
  }

  void noteRejection(String notice, String upload) {
    rejections.add(notice + upload);
  }

  boolean wasRejectedIn(String notice, String upload) {
    return rejections.contains(notice + upload);
  }

  void addWaiting(Mend mend) {
    put(waiting, mend);
  }

  boolean isWaiting(String notice) {
    return waiting.get(key(notice)) != null;
  }

  /** Gives those that wait, and forgets them. */
  List<Mend> takeWaiting() {
    List<Mend> all = read(waiting);
    all.forEach(mend -> waiting.remove(key(mend.notice())));
    return all;
  }

  void addApplied(Mend mend) {
    put(applied, mend);
  }

  /** Gives those that these sources have made, and forgets them. */
  List<Mend> takeApplied(Set<Integer> sources) {
    List<Mend> theirs =
        read(applied).stream().filter(mend -> sources.contains(mend.source())).toList();
    theirs.forEach(mend -> applied.remove(key(mend.notice())));
    return theirs;
  }

  private static void put(PagedMap map, Mend mend) {
    map.put(
        key(mend.notice()),
        new Packer().count(mend.source()).text(mend.upload()).text(mend.entry()).bytes());
  }

  private static List<Mend> read(PagedMap map) {
    List<Mend> all = new ArrayList<>();
    for (PagedMap.Row row : map.all()) {
      Unpacker in = new Unpacker(row.value());
      all.add(new Mend(new Unpacker(row.key()).text(), in.smallCount(), in.text(), in.text()));
    }
    return all;
  }

  private static byte[] key(String notice) {
    return new Packer().text(notice).bytes();
  }
}
