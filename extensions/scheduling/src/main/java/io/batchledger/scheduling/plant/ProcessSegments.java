package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The plant's process segments by ID, nested ones included. */
final class ProcessSegments {
  /** A process segment or an operations segment. */
  record Segment(String id, Element element, Place place) {}

  private final Map<String, List<Segment>> lineages = new TreeMap<>();

  ProcessSegments(Catalog catalog) {
    catalog
        .latest(Kind.PROCESS_SEGMENT)
        .forEach(item -> add(List.of(), new Segment(item.id(), item.element(), Place.of(item))));
  }

  boolean isEmpty() {
    return lineages.isEmpty();
  }

  boolean has(String id) {
    return lineages.containsKey(id);
  }

  /** A segment after those that it is nested in. */
  List<Segment> lineage(String id, Place askedAt) {
    List<Segment> lineage = lineages.get(id);
    if (lineage == null) {
      throw askedAt.at(id).refuse(Plant.unknown("ProcessSegment", id, lineages.keySet().stream()));
    }
    return lineage;
  }

  private void add(List<Segment> above, Segment segment) {
    List<Segment> lineage = Stream.concat(above.stream(), Stream.of(segment)).toList();
    lineages.put(segment.id, lineage);
    for (Element child : segment.element.children("ProcessSegment")) {
      String id = Fields.textOrEmpty(child, "ID");
      add(lineage, new Segment(id, child, segment.place.in("segment", id)));
    }
  }
}
