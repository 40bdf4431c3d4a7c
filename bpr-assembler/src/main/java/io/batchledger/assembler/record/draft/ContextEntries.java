package io.batchledger.assembler.record.draft;

import io.batchledger.assembler.context.BatchContext;
import io.batchledger.assembler.record.entries.GeneratedEntryStore;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.record.entries.SampleEntries;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.internal.ContextReply;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the catalog gave a record, and the entries and header fields that follow from it. */
public final class ContextEntries {
  private static final Cause SUPERSEDED =
      new Cause("Replaced: later inputs select other context from the catalog", null, null);

  private final ContextStore store;
  private final RecordState state;
  private final RecordContents contents;
  private final GeneratedEntryStore generated;
  private final SpecificationCopy specification;

  private @Nullable List<CatalogItem> items;
  private @Nullable BatchContext view;

  ContextEntries(Scope scope, RecordState state, RecordContents contents, SampleEntries samples) {
    this.store = new ContextStore(scope);
    this.state = state;
    this.contents = contents;
    this.generated = new GeneratedEntryStore(scope, "context-entries", contents);
    this.specification = new SpecificationCopy(store, state, contents, samples);
  }

  /** Tells whether the reply differs from the last. */
  public boolean take(ContextReply reply) {
    if (!store.putReply(reply)) {
      return false;
    }
    items = null;
    view = null;
    return true;
  }

  List<String> partsOf(String equipment) {
    return items().isEmpty()
        ? List.of()
        : view().partsOf(equipment).stream().filter(InputRules::isId).toList();
  }

  /** The record's own header fields, and the catalog's where it has none. */
  public SortedMap<String, String> complete(SortedMap<String, String> own) {
    return HeaderXml.naming(store.specificationName(), withBorrowed(own));
  }

  /**
   * Seals in the specification that governs the batch. Its DataSets and samples must be rendered.
   */
  public void specify(SortedMap<String, String> own) {
    if (store.hasReply()) {
      specification.render(
          withBorrowed(own).get("MaterialDefinitionID"),
          (cause, old) -> change(SealedSpecification.ENTRY_ID, cause, old));
    }
  }

  /** The specification that the record would hold, given that reply and that header. */
  @Nullable SealedSpecification specificationFrom(ContextReply reply, Map<String, String> fields) {
    return specification.choose(reply.getSpecifications(), fields.get("MaterialDefinitionID"));
  }

  private SortedMap<String, String> withBorrowed(SortedMap<String, String> own) {
    SortedMap<String, String> all =
        items().isEmpty() ? new TreeMap<>() : HeaderXml.fields(view().header(state.getBatchId()));
    all.values().removeIf(String::isEmpty);
    all.putAll(own);
    return all;
  }

  /** Brings the entries up to date, with a Change for whatever was sealed and is replaced. */
  public void render(SortedMap<String, String> own, Supplier<BatchContext.Facts> facts) {
    if (!store.hasReply()) {
      return;
    }
    noteFields(own);
    Set<String> gone = new TreeSet<>(generated.ids());
    for (BatchContext.ContextEntry placed : entries(facts)) {
      Leaf leaf = Leaf.of(placed.entry());
      String id = leaf.entry().id();
      Element old = store.replaceCopy(leaf, !placed.derived());
      if (old != null) {
        change(id, ChangeXml.differences(old, leaf.entry().element()));
      }
      generated.put(leaf, List.of());
      gone.remove(id);
    }
    for (String id : gone) {
      Element old = store.removeCopy(id);
      if (old != null) {
        change(id, ChangeXml.differences(old, null));
      }
      generated.remove(id);
    }
  }

  private List<BatchContext.ContextEntry> entries(Supplier<BatchContext.Facts> facts) {
    if (items().isEmpty()) {
      return List.of();
    }
    List<BatchContext.ContextEntry> entries = new ArrayList<>(view().entries(facts.get()));
    for (String notice : store.reply().getRevisedRecipes()) {
      String id = "record/revised/" + Sha256.hex(notice).substring(0, 12);
      entries.add(
          new BatchContext.ContextEntry(
              EventXml.entry(id, null, Notices.revisedRecipe(notice)), false));
    }
    return entries;
  }

  private void noteFields(SortedMap<String, String> own) {
    SortedMap<String, String> all = withBorrowed(own);

    List<Element> replaced =
        store.borrowedFields().stream()
            .filter(old -> !old.getValue().equals(all.get(old.getField())))
            .map(old -> ChangeXml.field(old.getField(), old.getValue()))
            .toList();
    if (!replaced.isEmpty()) {
      change(Ids.RECORD, replaced);
    }
    List<FieldValue> borrowed =
        all.entrySet().stream()
            .filter(field -> !own.containsKey(field.getKey()))
            .map(field -> new FieldValue(field.getKey(), field.getValue(), null))
            .toList();
    store.putBorrowedFields(borrowed);
  }

  private void change(String reference, List<Element> prechange) {
    change(reference, SUPERSEDED, prechange);
  }

  private void change(String reference, Cause cause, List<Element> prechange) {
    state.setContextChanges(state.getContextChanges() + 1);
    contents.put(
        ChangeXml.entry(
            "change/record/context/" + state.getContextChanges(), reference, cause, prechange));
  }

  private List<CatalogItem> items() {
    if (items == null) {
      items = store.reply().getItems();
    }
    return items;
  }

  private BatchContext view() {
    if (view == null) {
      view = BatchContext.of(items());
    }
    return view;
  }
}
