package io.batchledger.review.entry;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** A record that is in memory whole, such as one nested in another. */
public final class HeldRecord implements EntrySource {
  private final Element record;

  public HeldRecord(Element record) {
    this.record = record;
  }

  @Override
  public Element header() {
    return record.withChildren(
        record.children().stream().filter(child -> Container.named(child.name()) == null).toList());
  }

  @Override
  public void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor) {
    for (Element child : record.children()) {
      Container container = Container.named(child.name());
      if (container == null || !containers.contains(container)) {
        continue;
      }
      for (Element entry :
          container == Container.NESTED_RECORD ? List.of(child) : child.children()) {
        visitor.accept(container, entry);
      }
    }
  }
}
