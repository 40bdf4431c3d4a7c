package io.batchledger.assembler.record.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.context.BatchContext;
import io.batchledger.assembler.record.entries.GeneratedEntryStore;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.StoredValues;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.internal.ContextReply;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Stored;
import io.batchledger.batchml.grammar.EntryCheck;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import io.batchledger.wire.Wire;
import java.util.Arrays;
import java.util.List;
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
  private static final String REPLY = "context";
  private static final String FIELDS = "context-fields";

  private final Scope scope;
  private final RecordState state;
  private final RecordContents contents;
  private final GeneratedEntryStore generated;

  /**
   * The container and sealed bytes of each entry that was copied and not derived, for its Change.
   */
  private final PagedMap copies;

  private @Nullable List<CatalogItem> items;
  private @Nullable BatchContext view;

  ContextEntries(Scope scope, RecordState state, RecordContents contents) {
    this.scope = scope;
    this.state = state;
    this.contents = contents;
    this.generated = new GeneratedEntryStore(scope.map("context-entries"), contents);
    this.copies = scope.map("context-copies");
  }

  /** Tells whether the reply differs from the last. */
  public boolean take(ContextReply reply) {
    byte[] encoded = UnitOfWork.signal(signal -> signal.setContextReply(reply));
    if (Arrays.equals(encoded, scope.get(REPLY))) {
      return false;
    }
    scope.put(REPLY, encoded);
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
    SortedMap<String, String> all =
        items().isEmpty() ? new TreeMap<>() : HeaderXml.fields(view().header(state.getBatchId()));
    all.values().removeIf(String::isEmpty);
    all.putAll(own);
    return all;
  }

  /** Brings the entries up to date, with a Change for whatever was sealed and is replaced. */
  public void render(SortedMap<String, String> own, Supplier<BatchContext.Facts> facts) {
    if (scope.get(REPLY) == null) {
      return;
    }
    noteFields(own);
    Set<String> gone = new TreeSet<>(generated.ids());
    for (BatchContext.ContextEntry placed :
        items().isEmpty() ? List.<BatchContext.ContextEntry>of() : view().entries(facts.get())) {
      Leaf leaf = Leaf.of(placed.entry());
      String id = leaf.entry().id();
      byte[] copy = new Packer().count(leaf.entry().container().position()).raw(leaf.xml()).bytes();
      byte[] old =
          placed.derived()
              ? copies.remove(id.getBytes(UTF_8))
              : copies.put(id.getBytes(UTF_8), copy);
      if (old != null && !Arrays.equals(old, copy)) {
        change(id, ChangeXml.differences(element(old), leaf.entry().element()));
      }
      generated.put(leaf, List.of());
      gone.remove(id);
    }
    for (String id : gone) {
      byte[] old = copies.remove(id.getBytes(UTF_8));
      if (old != null) {
        change(id, ChangeXml.differences(element(old), null));
      }
      generated.remove(id);
    }
  }

  private void noteFields(SortedMap<String, String> own) {
    SortedMap<String, String> all = complete(own);
    byte[] sealed = scope.get(FIELDS);
    List<Element> replaced =
        (sealed == null ? List.<FieldValue>of() : StoredValues.decode(sealed, Stored::getFields))
            .stream()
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
    scope.put(FIELDS, StoredValues.encode(stored -> stored.setFields(borrowed)));
  }

  private void change(String reference, List<Element> prechange) {
    state.setContextChanges(state.getContextChanges() + 1);
    contents.put(
        ChangeXml.entry(
            "change/record/context/" + state.getContextChanges(),
            reference,
            SUPERSEDED,
            prechange));
  }

  private static Element element(byte[] copy) {
    Unpacker in = new Unpacker(copy);
    return EntryCheck.parse(Container.at(in.smallCount()), in.rest());
  }

  private List<CatalogItem> items() {
    if (items == null) {
      byte[] reply = scope.get(REPLY);
      items =
          reply == null
              ? List.of()
              : requireNonNull(Wire.SIGNAL.decode(reply).getContextReply()).getItems();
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
