package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import org.jspecify.annotations.Nullable;

/** Events or gaps that came by way of their equipment, by EntryID, whether admitted or not. */
final class CandidateStore {
  private final PagedMap candidates;
  private final InputStore inputStore;

  /**
   * An event or gap with what is needed to test it against the windows.
   *
   * @param address of its input in {@link InputStore}
   * @param admitted whether it is in the record
   * @param key its place in the store, which only the store reads
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Candidate(
      String id,
      String equipment,
      long first,
      long last,
      long address,
      int source,
      boolean admitted,
      byte[] key) {}

  CandidateStore(Scope scope, String name, InputStore inputStore) {
    this.candidates = scope.map(name);
    this.inputStore = inputStore;
  }

  /**
   * Keeps an input that is not admitted yet, and tells whether it was new.
   *
   * @param revision tells the events of one EntryID apart; null for a gap
   */
  boolean add(String id, @Nullable Revision revision, Input input, long first, long last) {
    Packer name = new Packer().term(id);
    byte[] key = (revision == null ? name : RevisionCodec.write(name, revision)).bytes();
    if (candidates.get(key) != null) {
      return false;
    }
    String equipment = requireNonNull(Route.equipmentOf(input));
    long address = inputStore.add(Wire.INPUT.encode(input));
    int source = revision == null ? 0 : revision.source();
    setAdmitted(new Candidate(id, equipment, first, last, address, source, false, key), false);
    return true;
  }

  void setAdmitted(Candidate candidate, boolean admitted) {
    candidates.put(
        candidate.key(),
        new Packer()
            .text(candidate.equipment())
            .sortable(candidate.first())
            .sortable(candidate.last())
            .count(candidate.address())
            .count(candidate.source())
            .count(admitted ? 1 : 0)
            .bytes());
  }

  void remove(Candidate candidate) {
    candidates.remove(candidate.key());
  }

  /** Those of one EntryID come together. */
  Iterable<Candidate> all() {
    return PagedMap.decoded(candidates.all(), CandidateStore::decode);
  }

  Iterable<Candidate> withId(String id) {
    return PagedMap.decoded(
        candidates.withPrefix(new Packer().term(id).bytes()), CandidateStore::decode);
  }

  /** Whether any event of this EntryID is a correction. */
  boolean isCorrected(String id) {
    for (PagedMap.Row row : candidates.withPrefix(new Packer().term(id).bytes())) {
      Unpacker key = new Unpacker(row.key());
      key.term();
      if (key.hasMore() && RevisionCodec.read(key).dated() != null) {
        return true;
      }
    }
    return false;
  }

  /** What tells an event from the others of its EntryID. */
  static Revision revisionOf(Candidate event) {
    Unpacker key = new Unpacker(event.key());
    key.term();
    return RevisionCodec.read(key);
  }

  private static Candidate decode(PagedMap.Row row) {
    Unpacker in = new Unpacker(row.value());
    return new Candidate(
        new Unpacker(row.key()).term(),
        in.text(),
        in.sortable(),
        in.sortable(),
        in.count(),
        in.smallCount(),
        in.count() == 1,
        row.key());
  }
}
