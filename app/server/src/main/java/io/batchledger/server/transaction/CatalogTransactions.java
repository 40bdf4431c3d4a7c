package io.batchledger.server.transaction;

import io.batchledger.archive.CatalogItems;
import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Input;
import io.batchledger.batchml.transaction.Action;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Kind;
import io.batchledger.ingest.b2mml.NounInputs;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Carries out the verbs on the catalog's nouns. Each noun of a request has its own outcome. */
final class CatalogTransactions {
  private final Backend backend;
  private final Request request;
  private final WorkingCatalog catalog;
  private boolean mustCatchUp;

  CatalogTransactions(Backend backend, Request request) {
    this.backend = backend;
    this.request = request;
    this.catalog = new WorkingCatalog(this::catalog, request.site());
  }

  /** An edit must see all that was acknowledged before it. A Get takes the archive as it is. */
  private CatalogItems catalog() {
    if (mustCatchUp) {
      backend.catchUp(Sealing.NONE);
      mustCatchUp = false;
    }
    return backend.archive().catalog();
  }

  List<Element> get(Map<String, NounSource> sources) throws IOException {
    Set<Element> found = new LinkedHashSet<>();
    for (Element noun : request.nouns()) {
      NounSource source = sources.get(noun.name());
      found.addAll(source == null ? List.of() : source.find(noun, request.site()));
      found.addAll(new CatalogSearch(catalog).find(noun));
    }
    return List.copyOf(found);
  }

  /** A noun or Show that comes with no verb of its own is taken as a file would be, at any size. */
  List<Outcome> load() throws IOException {
    Instant start = Instant.now();
    request.publish(backend, out -> NounInputs.publish(request.source(), out));
    List<String> rejections = request.rejections(backend, null, start);
    Element noun = Element.named(request.envelope().noun()).build();
    return List.of(
        rejections.isEmpty()
            ? Outcome.accepted("", noun).modified(request.repairs())
            : Outcome.rejected("", noun, rejections));
  }

  List<Outcome> apply(Action action) throws IOException {
    Instant start = Instant.now();
    mustCatchUp = true;
    List<Outcome> outcomes = new ArrayList<>();
    List<CatalogEdits.Edit> edits = new ArrayList<>();
    for (Element noun : request.nouns()) {
      try {
        edits.addAll(CatalogEdits.of(noun, action, catalog));
        outcomes.add(
            Outcome.accepted(Members.id(noun), names(noun))
                .modified(action == Action.ADD ? CatalogEdits.repeated(noun) : List.of())
                .modified(request.repairs()));
      } catch (CatalogException e) {
        outcomes.add(
            Outcome.rejected(
                Members.id(noun), names(noun), List.of(String.valueOf(e.getMessage()))));
      }
    }
    if (edits.isEmpty()) {
      return outcomes;
    }
    request.publish(backend, out -> edits.forEach(edit -> out.send(0, input(edit))));
    List<String> rejections = request.rejections(backend, null, start);
    return outcomes.stream().map(outcome -> outcome.modified(rejections)).toList();
  }

  private Input input(CatalogEdits.Edit edit) {
    CatalogItem item = CatalogInputs.of(edit.item(), request.source().digest());
    if (edit.withdrawn()) {
      item.setWithdrawn(true);
      item.setXml(ByteBuffer.allocate(0));
    }
    Input input = new Input();
    input.setCatalogItem(item);
    return input;
  }

  /** The noun with nothing but its ID and those of what it lists. */
  private static Element names(Element noun) {
    Set<String> listed =
        Kind.within(noun.name()).stream().map(Kind::nameInWrapper).collect(Collectors.toSet());
    return noun.withChildren(
        noun.children().stream()
            .filter(
                child ->
                    listed.contains(child.name())
                        || Set.of("ID", "ConstraintID", "Name", "Version").contains(child.name()))
            .map(child -> listed.contains(child.name()) ? names(child) : child)
            .toList());
  }
}
