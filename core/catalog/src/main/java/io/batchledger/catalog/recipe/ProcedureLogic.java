package io.batchledger.catalog.recipe;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chart that orders the children of a recipe element. Empty where it has none. */
public record ProcedureLogic(List<Step> steps, List<Transition> transitions, List<Link> links) {
  /** One use of a recipe element. */
  public record Step(String id, String elementId, @Nullable String description) {}

  /** A condition between steps. */
  public record Transition(String id, @Nullable String condition) {}

  /**
   * Joins steps, transitions and other links by their IDs. A branch or join may name no ends itself
   * and be named by other links instead.
   *
   * @param type ControlLink, ParallelDivergent, SerialConvergent and so on
   */
  public record Link(String id, String type, List<String> from, List<String> to) {
    /** Whether control flows along it, and not material or a signal. */
    public boolean controls() {
      return !type.equals("TransferLink") && !type.equals("SynchronizationLink");
    }
  }

  /** The steps, transitions and links that control passes to from one of them. */
  public List<String> successors(String id) {
    Set<String> next = new LinkedHashSet<>();
    for (Link link : links) {
      if (link.controls() && link.id.equals(id)) {
        next.addAll(link.to);
      } else if (link.controls() && link.from.contains(id)) {
        next.add(link.id);
      }
    }
    return List.copyOf(next);
  }

  static ProcedureLogic of(@Nullable Element logic) {
    if (logic == null) {
      return new ProcedureLogic(List.of(), List.of(), List.of());
    }
    return new ProcedureLogic(
        logic.children("Step").stream()
            .map(
                step ->
                    new Step(
                        id(step),
                        Fields.textOrEmpty(step, "RecipeElementID"),
                        Fields.text(step, "Description")))
            .toList(),
        logic.children("Transition").stream()
            .map(transition -> new Transition(id(transition), Fields.text(transition, "Condition")))
            .toList(),
        logic.children("Link").stream()
            .map(
                link ->
                    new Link(
                        id(link),
                        Fields.textOrEmpty(link, "LinkType"),
                        ends(link, "FromID"),
                        ends(link, "ToID")))
            .toList());
  }

  private static String id(Element element) {
    return Fields.textOrEmpty(element, "ID");
  }

  private static List<String> ends(Element link, String side) {
    return link.children(side).stream()
        .flatMap(end -> Fields.texts(end, side + "Value").stream())
        .toList();
  }
}
