package io.batchledger.scheduling.exchange;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The OperationsPerformances that a batch record holds. */
public final class RecordedPerformance {
  private RecordedPerformance() {}

  public static List<Element> in(EntrySource record) throws IOException {
    List<Element> found = new ArrayList<>();
    record.forEach(
        Set.of(Container.OPERATIONS_PERFORMANCES),
        (container, entry) -> found.addAll(entry.children("OperationsPerformance")));
    return found;
  }
}
