package io.batchledger.assembler.record.draft;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.context.BatchContext;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.PendingCatalog;
import io.batchledger.avro.internal.ContextReply;
import io.batchledger.catalog.specification.SealedSpecification;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the catalog's replies away from a decided record. A first import of people or recipes
 * concerns years of batches, and must not undo their approvals. The latest reply waits here until
 * the record is open again, and the ledger is told what it would bring.
 */
public final class PendingContext {
  private static final int MOST_NAMED = 100;
  private static final String GONE = " (no longer applies)";

  /**
   * All that a record takes from a reply.
   *
   * @param rest header fields, entries, and the parts of its equipment
   */
  private record Effect(@Nullable SealedSpecification specification, List<Object> rest) {}

  private final RecordDraft draft;
  private final ContextStore store;

  PendingContext(RecordDraft draft, ContextStore store) {
    this.draft = draft;
    this.store = store;
  }

  /** Keeps the reply in place of any that waited, and leaves the record as it is. */
  public void hold(ContextReply reply) {
    List<String> before = news();
    store.putPendingReply(reply);
    List<String> now = news();
    if (!now.equals(before)) {
      announce(now);
    }
  }

  /** Gives the record the reply that waited. Tells whether that differs from the one it had. */
  public boolean release() {
    ContextReply pending = store.pendingReply();
    if (pending == null) {
      return false;
    }
    store.removePendingReply();
    announce(List.of());
    return draft.context.take(pending);
  }

  /** What has come or gone, for people. Empty if taking it in would leave the record as it is. */
  public List<String> news() {
    ContextReply pending = store.pendingReply();
    ContextReply taken = store.reply();
    if (pending == null) {
      return List.of();
    }
    Effect before = effect(taken);
    Effect after = effect(pending);
    List<String> names = new ArrayList<>();
    if (!Objects.equals(before.specification(), after.specification())) {
      names.add(
          after.specification() != null
              ? name(after.specification())
              : name(requireNonNull(before.specification())) + GONE);
    }
    if (!before.rest().equals(after.rest())) {
      names.addAll(differingItems(taken, pending));
    }
    return names.stream().limit(MOST_NAMED).toList();
  }

  private static SortedSet<String> differingItems(ContextReply taken, ContextReply pending) {
    SortedSet<String> names = new TreeSet<>();
    pending.getItems().stream()
        .filter(item -> !taken.getItems().contains(item))
        .forEach(item -> names.add(name(item)));
    List<String> kept = pending.getItems().stream().map(PendingContext::name).toList();
    taken.getItems().stream()
        .map(PendingContext::name)
        .filter(name -> !kept.contains(name))
        .forEach(name -> names.add(name + GONE));
    return names;
  }

  private Effect effect(ContextReply reply) {
    BatchContext context = BatchContext.of(reply.getItems());
    SortedMap<String, String> fields = HeaderXml.fields(context.header(draft.state.getBatchId()));
    fields.values().removeIf(String::isEmpty);
    fields.putAll(draft.header.current());
    BatchContext.Facts facts = draft.facts(fields);
    return new Effect(
        draft.context.specificationFrom(reply, fields),
        List.of(
            fields,
            reply.getItems().isEmpty() ? List.of() : context.entries(facts),
            facts.equipment().stream().map(context::partsOf).toList()));
  }

  private void announce(List<String> items) {
    draft.work.ledger(
        draft.id, message -> message.setPendingCatalog(new PendingCatalog(draft.id, items)));
  }

  private static String name(SealedSpecification copy) {
    return "Specification "
        + copy.specification().id()
        + " version "
        + copy.specification().version();
  }

  private static String name(CatalogItem item) {
    return item.getKind()
        + " "
        + item.getId()
        + (item.getVersion() == null ? "" : " version " + item.getVersion());
  }
}
