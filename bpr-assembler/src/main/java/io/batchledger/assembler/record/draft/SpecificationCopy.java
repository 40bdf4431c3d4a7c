package io.batchledger.assembler.record.draft;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.record.entries.SampleEntries;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.Precedence;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The specification that a record holds. The catalog sends every version in force that may govern
 * the batch, and the choice is made here when a version is cut, because only then is the batch's
 * start known: a late reading or result may move it. So no version holds a choice that its own
 * times contradict, whichever arrived first.
 */
final class SpecificationCopy {
  private final ContextStore store;
  private final RecordState state;
  private final RecordContents contents;
  private final SampleEntries samples;

  SpecificationCopy(
      ContextStore store, RecordState state, RecordContents contents, SampleEntries samples) {
    this.store = store;
    this.state = state;
    this.contents = contents;
    this.samples = samples;
  }

  /** The copy that the batch would hold, given these versions in force. */
  @Nullable SealedSpecification choose(
      List<SpecificationRevision> candidates, @Nullable String product) {
    if (candidates.isEmpty() || product == null) {
      return null;
    }
    Instant start = start();
    Map<ProductSpecification, SpecificationRevision> byContent = new HashMap<>();
    candidates.forEach(one -> byContent.put(SpecificationText.read(one.getContent()), one));
    return Precedence.governing(byContent.keySet(), product, state.getSite(), start)
        .map(
            chosen ->
                SpecificationInputs.sealed(requireNonNull(byContent.get(chosen)), start == null))
        .orElse(null);
  }

  /** Brings the entry up to date, and gives the old fields of a sealed one that it replaced. */
  List<Element> render(@Nullable String product) {
    SealedSpecification copy = choose(store.specifications(), product);
    store.putSpecificationName(copy == null ? null : copy.specification().id());
    if (copy == null) {
      Element old = store.removeCopy(SealedSpecification.ENTRY_ID);
      if (old == null) {
        return List.of();
      }
      contents.remove(
          new EntryPosition(SealedSpecification.CONTAINER, null, SealedSpecification.ENTRY_ID));
      return ChangeXml.differences(old, null);
    }
    Leaf leaf = Leaf.of(Entry.of(SealedSpecification.CONTAINER, copy.entry()));
    Element old = store.replaceCopy(leaf, true);
    contents.put(leaf, List.of());
    // That the batch has got a time follows from its other entries, and is no change of its own.
    return old == null || SealedSpecification.read(old).specification().equals(copy.specification())
        ? List.of()
        : ChangeXml.differences(old, copy.entry());
  }

  /** The time of the batch's first event, reading or result. */
  private @Nullable Instant start() {
    return Stream.concat(
            Stream.of(Container.EVENTS, Container.DATA_SETS, Container.SAMPLES)
                .map(contents::firstTime),
            Stream.ofNullable(samples.firstResultTime()))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }
}
