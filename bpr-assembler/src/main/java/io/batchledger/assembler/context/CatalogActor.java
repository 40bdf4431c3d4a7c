package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.context.SubscriptionStore.Subscription;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.assembler.specification.SpecificationRegister;
import io.batchledger.assembler.store.IdSet;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.internal.ContextReply;
import io.batchledger.avro.internal.ContextRequest;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.catalog.Item;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import io.batchledger.input.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;

/** Keeps the catalog, and sends each record its context, whichever of the two arrives first. */
public final class CatalogActor {
  private final UnitOfWork work;
  private final Scope scope;
  private final CatalogStore store;
  private final RecipeRevisionStore recipeRevisions;

  private final SubscriptionStore subscriptions;
  private final SpecificationRegister specifications;

  /** The records that a task is queued for. */
  private final IdSet owed;

  private final Set<String> news = new TreeSet<>();

  public CatalogActor(UnitOfWork work) {
    this.work = work;
    this.scope = work.scope(Route.CATALOG);
    this.store = new CatalogStore(scope);
    this.recipeRevisions = new RecipeRevisionStore(scope);
    this.subscriptions = new SubscriptionStore(scope);
    this.specifications = new SpecificationRegister(work, scope);
    this.owed = new IdSet(scope, "owed");
  }

  /**
   * Stores a revision, unless it is a duplicate. The records that wait for it are answered after
   * {@link #finish}.
   *
   * @throws BadInputException before anything is written
   */
  public void take(Input input) {
    if (SpecificationInputs.isSpecification(input)) {
      specifications.take(input);
      return;
    }
    CatalogItem given = requireNonNull(input.getCatalogItem());
    Item item = CatalogInputs.checked(given);
    List<Excerpt> excerpts = item == null ? List.of() : Excerpt.allOf(item);
    if (excerpts.stream()
        .anyMatch(excerpt -> Canonical.bytes(excerpt.element()).length > Limits.ENTRY_BYTES)) {
      throw new BadInputException(
          "the "
              + given.getKind()
              + " "
              + given.getId()
              + " is larger than the "
              + (Limits.ENTRY_BYTES >> 20)
              + " MiB that an entry of a record may have");
    }
    Origin origin = input.getOrigin();
    String source =
        given.getDocumentDigest() != null
            ? given.getDocumentDigest()
            : origin == null ? null : origin.getUpload();
    CatalogStore.Added added =
        store.put(
            requireNonNullElse(input.getSite(), ""),
            given,
            item == null ? "withdrawn" : Sha256.hex(item.xml()),
            requireNonNullElse(source, ""),
            excerpts);
    if (added != null) {
      work.ledger(
          Route.CATALOG,
          message ->
              message.setCatalog(
                  new CatalogRevision(
                      item == null ? given : CatalogInputs.of(item, given.getDocumentDigest()),
                      input.getSite(),
                      added.revision(),
                      work.now(),
                      origin)));
      recipeRevisions.add(requireNonNullElse(input.getSite(), ""), given, added, origin);
      news.addAll(added.lookups());
    }
  }

  /**
   * Carries out a command on a specification. The records that it may govern are answered later.
   */
  public void obey(Command command) {
    List<String> products = specifications.obey(command);
    if (!products.isEmpty()) {
      work.queue(Route.CATALOG, task -> task.setSpecifiedProducts(products));
    }
  }

  /**
   * The task that {@link #obey} queued: answers the records of these products anew. It looks at
   * every record, since those of earlier releases are on no list by product.
   *
   * @return false if time ran out first; the next call goes on from there
   */
  public boolean announce(List<String> products, BooleanSupplier timeLeft) {
    do {
      Subscription next = subscriptions.nextInRound();
      if (next == null) {
        return true;
      }
      String own = next.request().getHeader().getMaterialId();
      if (own != null ? products.contains(own) : !next.held().isEmpty()) {
        answer(next.request(), next.held());
      }
    } while (timeLeft.getAsBoolean());
    return false;
  }

  /** Remembers a record's request, and replies if that changes its context. */
  public void ask(ContextRequest request) {
    Subscription before = subscriptions.find(request.getRecordId());
    answer(request, before == null ? List.of() : before.held());
  }

  /** The task that {@link #finish} queued: answers the record's latest request anew. */
  public void reconsider(String recordId) {
    owed.remove(recordId);
    Subscription subscription = requireNonNull(subscriptions.find(recordId));
    answer(subscription.request(), subscription.held());
  }

  /**
   * Queues a task for each record that waited for the new items: one recipe may concern thousands,
   * which is too much for one transaction.
   */
  public void finish() {
    for (String lookup : news) {
      for (String recordId : subscriptions.waitingFor(lookup)) {
        if (owed.add(recordId)) {
          work.queue(
              Route.CATALOG,
              task ->
                  task.setContextRequest(requireNonNull(subscriptions.find(recordId)).request()));
        }
      }
    }
    news.clear();
    scope.flush();
  }

  private void answer(ContextRequest request, List<ExcerptRef> held) {
    String recordId = request.getRecordId();
    ContextSelection selection = new ContextSelection(store, request, held);
    List<ExcerptRef> chosen = selection.chosen();
    // A record is never taken off a waiting list: staying on it costs only a needless selection.
    selection.awaited().forEach(lookup -> subscriptions.addWaiting(lookup, recordId));
    subscriptions.put(request, chosen);
    List<String> notices = recipeRevisions.use(requireNonNullElse(request.getSite(), ""), chosen);
    List<SpecificationRevision> candidates = candidates(request, chosen);
    if (subscriptions.putSpecifications(recordId, candidates) || !chosen.equals(held)) {
      ContextReply reply = new ContextReply(items(chosen), candidates, notices);
      work.send(Route.record(recordId), signal -> signal.setContextReply(reply));
    }
  }

  /** A batch that names no product itself may have one from its recipe or its order. */
  private List<SpecificationRevision> candidates(ContextRequest request, List<ExcerptRef> chosen) {
    if (specifications.isEmpty()) {
      return List.of();
    }
    String product = request.getHeader().getMaterialId();
    if (product == null && !chosen.isEmpty()) {
      product = BatchContext.of(items(chosen)).header(request.getBatchId()).getMaterialId();
    }
    return product == null
        ? List.of()
        : specifications.candidates(product, request.getSite(), request.getStart());
  }

  private List<CatalogItem> items(List<ExcerptRef> chosen) {
    Set<String> sent = new HashSet<>();
    return chosen.stream().filter(ref -> sent.add(ref.digest())).map(store::onWire).toList();
  }
}
