package io.batchledger.server.schedule;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.transaction.CatalogSearch;
import io.batchledger.server.transaction.NounSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers GetOperationsPerformance from the records, those of running batches included. */
public final class PerformanceSearch implements NounSource {
  private final Backend backend;

  public PerformanceSearch(Backend backend) {
    this.backend = backend;
  }

  /** Seals first, so that every answer stands in a version of its record. */
  @Override
  public List<Element> find(Element asked, @Nullable String site) {
    backend.catchUp(Sealing.ALL);
    List<Element> responses = asked.children("OperationsResponse");
    return new Performances(backend.archive(), site)
        .between(Fields.time(asked, "StartTime"), Fields.time(asked, "EndTime"))
        .filter(performance -> CatalogSearch.matches(performance, asked))
        .filter(
            performance ->
                responses.isEmpty()
                    || performance.children("OperationsResponse").stream()
                        .anyMatch(
                            response ->
                                responses.stream()
                                    .anyMatch(wanted -> CatalogSearch.matches(response, wanted))))
        .toList();
  }
}
