package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.SampleXml;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lab results by their sample. A sample is one entry, so it is rendered once for each version in
 * which it changed.
 */
public final class SampleEntries {
  private final SampleStore samples;
  private final GeneratedEntryStore generated;
  private final InputStore inputStore;

  public SampleEntries(Scope scope, InputStore inputStore, RecordContents contents) {
    this.samples = new SampleStore(scope);
    this.generated = new GeneratedEntryStore(scope, "samples", contents);
    this.inputStore = inputStore;
  }

  void checkRoom(Result result, Leaf leaf) {
    if (samples.size(sampleOf(result)) + leaf.xml().length > Limits.ENTRY_BYTES) {
      throw new BadInputException(
          "the results of one sample may take 8 MiB, and this one passes that; divide them by sampleId");
    }
  }

  public void add(Result result, Leaf leaf, long address) {
    samples.add(sampleOf(result), leaf.entry().id(), address, leaf.xml().length);
  }

  public void remove(Result result, String id) {
    samples.remove(sampleOf(result), id);
  }

  /** Brings the changed samples' entries up to date. */
  public void render() {
    for (String sampleId : samples.changed()) {
      SortedMap<String, Result> byId = new TreeMap<>();
      List<Input> inputs = new ArrayList<>();
      for (SampleStore.Member result : samples.results(sampleId)) {
        Input input = inputStore.get(result.address());
        inputs.add(input);
        byId.put(result.id(), requireNonNull(input.getResult()));
      }
      if (byId.isEmpty()) {
        generated.remove(SampleXml.id(sampleId));
      } else {
        generated.put(Leaf.of(SampleXml.entry(sampleId, byId)), inputs);
      }
    }
    samples.clearChanged();
  }

  /** When the earliest result was found or its sample taken. It reads every result. */
  public @Nullable Instant firstResultTime() {
    Instant first = null;
    for (long address : samples.addresses()) {
      Result result = requireNonNull(inputStore.get(address).getResult());
      for (Instant time : Arrays.asList(result.getTime(), result.getSampledAt())) {
        first = time != null && (first == null || time.isBefore(first)) ? time : first;
      }
    }
    return first;
  }

  private static String sampleOf(Result result) {
    return requireNonNullElse(result.getSampleId(), "");
  }
}
