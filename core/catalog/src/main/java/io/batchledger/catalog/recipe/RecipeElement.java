package io.batchledger.catalog.recipe;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A procedure, unit procedure, operation or phase; also a chart's Begin and End.
 *
 * @param name its first description, or else its ID
 * @param type a V0600 RecipeElementType; {@code Recipe} for the top of a recipe
 * @param equipment its ActualEquipmentIDs
 */
public record RecipeElement(
    String id,
    String name,
    String type,
    List<Parameter> parameters,
    List<String> equipment,
    ProcedureLogic logic,
    List<RecipeElement> children) {

  /** Whether it does work, unlike Begin, End and Allocation. */
  public boolean runs() {
    return !Set.of("Begin", "End", "Allocation").contains(type);
  }

  /** The child that a step of this element's chart uses. */
  public @Nullable RecipeElement child(String elementId) {
    return children.stream().filter(child -> child.id.equals(elementId)).findFirst().orElse(null);
  }

  /** The child that has this ID or name, or whose step has, in any letter case. */
  @Nullable RecipeElement childNamed(String text) {
    for (RecipeElement child : children) {
      if (child.id.equalsIgnoreCase(text)) {
        return child;
      }
    }
    for (ProcedureLogic.Step step : logic.steps()) {
      if (step.id().equalsIgnoreCase(text) || text.equalsIgnoreCase(step.description())) {
        return child(step.elementId());
      }
    }
    return children.stream()
        .filter(child -> child.name.equalsIgnoreCase(text))
        .findFirst()
        .orElse(null);
  }

  static RecipeElement of(
      Element element, String type, List<Parameter> own, List<Parameter> formula) {
    String id = Fields.textOrEmpty(element, "ID");
    return new RecipeElement(
        id,
        Fields.texts(element, "Description").stream().findFirst().orElse(id),
        type,
        own,
        Fields.texts(element, "ActualEquipmentID"),
        ProcedureLogic.of(element.child("ProcedureLogic")),
        element.children("RecipeElement").stream()
            .map(
                child ->
                    of(
                        child,
                        Fields.textOrEmpty(child, "RecipeElementType"),
                        Parameter.allOf(child, formula),
                        formula))
            .toList());
  }
}
