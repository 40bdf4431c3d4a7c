package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.SampleXml;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Lab results by their sample. A sample is one entry, so it is rendered once for each version in
 * which it changed.
 */
public final class SampleEntries {
  private final PagedMap results;
  private final PagedMap sizes;
  private final PagedMap changed;
  private final GeneratedEntryStore generated;
  private final InputStore inputStore;

  public SampleEntries(Scope scope, InputStore inputStore, RecordContents contents) {
    this.results = scope.map("results");
    this.sizes = scope.map("sample-sizes");
    this.changed = scope.map("changed-samples");
    this.generated = new GeneratedEntryStore(scope.map("samples"), contents);
    this.inputStore = inputStore;
  }

  void checkRoom(Result result, Leaf leaf) {
    if (size(key(result)) + leaf.xml().length > Limits.ENTRY_BYTES) {
      throw new BadInputException(
          "the results of one sample may take 8 MiB, and this one passes that; divide them by sampleId");
    }
  }

  public void add(Result result, Leaf leaf, long address) {
    results.put(
        key(result, leaf.entry().id()),
        new Packer().count(address).count(leaf.xml().length).bytes());
    grow(key(result), leaf.xml().length);
  }

  public void remove(Result result, String id) {
    Unpacker old = new Unpacker(requireNonNull(results.remove(key(result, id))));
    old.count();
    grow(key(result), -old.count());
  }

  /** Brings the changed samples' entries up to date. */
  public void render() {
    for (PagedMap.Row sample : changed.all()) {
      String sampleId = new Unpacker(sample.key()).term();
      SortedMap<String, Result> byId = new TreeMap<>();
      List<Input> inputs = new ArrayList<>();
      for (PagedMap.Row row : results.withPrefix(sample.key())) {
        Input input = inputStore.get(new Unpacker(row.value()).count());
        inputs.add(input);
        byId.put(
            new String(
                row.key(), sample.key().length, row.key().length - sample.key().length, UTF_8),
            requireNonNull(input.getResult()));
      }
      if (byId.isEmpty()) {
        generated.remove(SampleXml.id(sampleId));
      } else {
        generated.put(Leaf.of(SampleXml.entry(sampleId, byId)), inputs);
      }
    }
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

  private static byte[] key(Result result) {
    return key(result, "");
  }

  private static byte[] key(Result result, String id) {
    return new Packer()
        .term(requireNonNullElse(result.getSampleId(), ""))
        .raw(id.getBytes(UTF_8))
        .bytes();
  }
}
