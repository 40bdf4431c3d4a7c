package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;

/** Which results each sample has, how large they are together, and which samples changed. */
final class SampleStore {
  /** From sample and EntryID to the result's address and size. */
  private final PagedMap results;

  private final PagedMap sizes;
  private final PagedMap changed;

  /** A result's EntryID, and the address of its input in {@link InputStore}. */
  record Member(String id, long address) {}

  SampleStore(Scope scope) {
    results = scope.map("results");
    sizes = scope.map("sample-sizes");
    changed = scope.map("changed-samples");
  }

  /** The bytes that a sample's results take as XML. */
  long size(String sampleId) {
    return size(key(sampleId, ""));
  }

  void add(String sampleId, String id, long address, int bytes) {
    results.put(key(sampleId, id), new Packer().count(address).count(bytes).bytes());
    grow(key(sampleId, ""), bytes);
  }

  void remove(String sampleId, String id) {
    Unpacker old = new Unpacker(requireNonNull(results.remove(key(sampleId, id))));
    old.count();
    grow(key(sampleId, ""), -old.count());
  }

  Iterable<Member> results(String sampleId) {
    byte[] sample = key(sampleId, "");
    return PagedMap.decoded(
        results.withPrefix(sample),
        row ->
            new Member(
                new String(row.key(), sample.length, row.key().length - sample.length, UTF_8),
                new Unpacker(row.value()).count()));
  }

  /** The addresses of all results. */
  Iterable<Long> addresses() {
    return PagedMap.decoded(results.all(), row -> new Unpacker(row.value()).count());
  }

  /** The samples that gained or lost a result since {@link #clearChanged}. */
  Iterable<String> changed() {
    return PagedMap.decoded(changed.all(), row -> new Unpacker(row.key()).term());
  }

  void clearChanged() {
    changed.clear();
  }

  private void grow(byte[] sample, long bytes) {
    sizes.put(sample, new Packer().count(size(sample) + bytes).bytes());
    changed.put(sample, new byte[0]);
  }

  private long size(byte[] sample) {
    byte[] size = sizes.get(sample);
    return size == null ? 0 : new Unpacker(size).count();
  }

  private static byte[] key(String sampleId, String id) {
    return new Packer().term(sampleId).raw(id.getBytes(UTF_8)).bytes();
  }
}
