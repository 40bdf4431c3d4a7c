package io.batchledger.assembler.record.draft;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.record.entries.SampleEntries;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.Approval;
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
import java.util.function.BiConsumer;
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

  /** Brings the entry up to date. If it replaces a sealed copy, that goes to {@code change}. */
  void render(@Nullable String product, BiConsumer<Cause, List<Element>> change) {
    SealedSpecification copy = choose(store.specifications(), product);
    store.putSpecificationName(copy == null ? null : copy.specification().id());
    if (copy == null) {
      Element old = store.removeCopy(SealedSpecification.ENTRY_ID);
      if (old != null) {
        contents.remove(
            new EntryPosition(SealedSpecification.CONTAINER, null, SealedSpecification.ENTRY_ID));
        change.accept(
            cause(SealedSpecification.read(old).specification(), null),
            ChangeXml.differences(old, null));
      }
      return;
    }
    Leaf leaf = Leaf.of(Entry.of(SealedSpecification.CONTAINER, copy.entry()));
    Element old = store.replaceCopy(leaf, true);
    contents.put(leaf, List.of());
    ProductSpecification before =
        old == null ? null : SealedSpecification.read(old).specification();
    // That the batch has got a time follows from its other entries, and is no change of its own.
    if (before != null && !before.equals(copy.specification())) {
      change.accept(cause(before, copy), ChangeXml.differences(old, copy.entry()));
    }
  }

  /**
   * An approver's reason explains only why a later version took over. Where the batch's own product
   * or start has moved it, nobody gave one.
   */
  private static Cause cause(ProductSpecification before, @Nullable SealedSpecification now) {
    if (now == null) {
      return new Cause(
          before.title() + " no longer governs the batch, and no other does", null, null);
    }
    ProductSpecification next = now.specification();
    Approval approval = now.approval();
    boolean later =
        next.id().equals(before.id()) && Precedence.BY_VERSION.compare(next, before) > 0;
    return new Cause(
        before.title() + " gave way to " + next.title(),
        null,
        later && approval != null ? approval.reason() : null);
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
