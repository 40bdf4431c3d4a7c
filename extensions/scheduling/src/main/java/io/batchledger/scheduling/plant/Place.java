package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.scheduling.problem.SchedulingException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where in a document something was said, for messages.
 *
 * @param trail the texts that lead there through the document: IDs, then perhaps a value
 */
public record Place(Item item, String label, List<String> trail) {
  /** Input that cannot be scheduled. Whoever has the file can turn its place into a line. */
  public static final class Refusal extends SchedulingException {
    private final transient Place place;

    private Refusal(Place place, String reason) {
      super(place.label + ": " + reason);
      this.place = place;
    }

    public Place place() {
      return place;
    }
  }

  public static Place of(Item item) {
    String id = Fields.text(item.element(), "ID");
    return id == null
        ? new Place(item, item.kind().element(), List.of())
        : new Place(item, item.label(), List.of(id));
  }

  /** A part of this, such as a segment. */
  public Place in(String what, String id) {
    return new Place(item, label + ", " + what + " '" + id + "'", at(id).trail);
  }

  /** The next text like this one. */
  public Place at(String text) {
    return new Place(item, label, Stream.concat(trail.stream(), Stream.of(text)).toList());
  }

  public Refusal refuse(String reason) {
    return new Refusal(this, reason);
  }

  /** Refuses an element that has any child whose name ends in one of these. */
  public void forbid(Element element, String... endings) {
    for (Element child : element.children()) {
      if (Stream.of(endings).anyMatch(child.name()::endsWith) && !child.children().isEmpty()) {
        throw at(Fields.textOrEmpty(child, "ID"))
            .refuse(
                child.name()
                    + " in "
                    + element.name()
                    + " is not supported; remove it to plan without it");
      }
    }
  }
}
