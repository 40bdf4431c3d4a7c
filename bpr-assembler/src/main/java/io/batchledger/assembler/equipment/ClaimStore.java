package io.batchledger.assembler.equipment;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.internal.Claim;
import io.batchledger.avro.internal.Stored;
import io.batchledger.avro.internal.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The windows that records have claimed on an equipment and its parts. */
final class ClaimStore {
  private final PagedMap byRecord;

  /** By equipment and end, so that new data meets only the few windows that are open or recent. */
  private final PagedMap byEnd;

  private final Map<Query, Map<String, Windows>> answers = new HashMap<>();

  private record Query(String equipment, long from) {}

  ClaimStore(Scope scope) {
    byRecord = scope.map("claims");
    byEnd = scope.map("windows");
  }

  Windows of(String recordId, String claimed) {
    byte[] stored = byRecord.get(key(recordId, claimed));
    return new Windows(
        stored == null
            ? List.of()
            : StoredValues.decode(stored, Stored::getClaims).get(0).getWindows());
  }

  void replace(Claim claim) {
    of(claim.getRecordId(), claim.getEquipmentId())
        .all()
        .forEach(window -> byEnd.remove(key(claim, window)));
    claim.getWindows().forEach(window -> byEnd.put(key(claim, window), new byte[0]));
    byRecord.put(
        key(claim.getRecordId(), claim.getEquipmentId()),
        StoredValues.encode(stored -> stored.setClaims(List.of(claim))));
    answers.clear();
  }

  /** By record, the windows on an equipment or one above it that end after a time. */
  Map<String, Windows> endingAfter(String equipment, long time) {
    return answers.computeIfAbsent(new Query(equipment, time), this::find);
  }

  private Map<String, Windows> find(Query query) {
    Map<String, List<Window>> found = new TreeMap<>();
    String equipment = query.equipment();
    for (int end = equipment.length(); end > 0; end = equipment.lastIndexOf('\\', end - 1)) {
      String claimed = equipment.substring(0, end);
      for (PagedMap.Row row :
          byEnd.from(new Packer().term(claimed).sortable(query.from() + 1).bytes())) {
        Unpacker key = new Unpacker(row.key());
        if (!key.term().equals(claimed)) {
          break;
        }
        long to = key.sortable();
        Window window = new Window(key.sortable(), to);
        found.computeIfAbsent(key.term(), unused -> new ArrayList<>()).add(window);
      }
    }
    Map<String, Windows> windows = new LinkedHashMap<>();
    found.forEach((record, list) -> windows.put(record, Windows.union(list)));
    return windows;
  }

  private static byte[] key(String recordId, String claimed) {
    return new Packer().term(claimed).term(recordId).bytes();
  }

  private static byte[] key(Claim claim, Window window) {
    return new Packer()
        .term(claim.getEquipmentId())
        .sortable(window.getTo())
        .sortable(window.getFrom())
        .term(claim.getRecordId())
        .bytes();
  }
}
