package io.batchledger.catalog.recipe;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Reference;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the control recipe of a batch whose control system sent none. */
public final class DerivedRecipe {
  /** The OtherInformation that marks a control recipe as derived, not sent. */
  public static final String MARK = "Derived";

  /**
   * What a batch adds to its master recipe.
   *
   * @param parameters BatchML parameters whose values replace the formula's of the same ID
   * @param equipment what the batch's events name, by their path in the recipe
   */
  public record Batch(
      String id,
      @Nullable String size,
      @Nullable String unit,
      List<Element> parameters,
      Map<String, Set<String>> equipment) {}

  private final Scaling scaling;
  private final Catalog blocks;

  private DerivedRecipe(Scaling scaling, Catalog blocks) {
    this.scaling = scaling;
    this.blocks = blocks;
  }

  /** The master with its building blocks filled in, scaled, and bound to the equipment used. */
  public static Element of(Item master, Batch batch, Catalog blocks) {
    DerivedRecipe derivation =
        new DerivedRecipe(new Scaling(master.element(), batch.size(), batch.unit()), blocks);
    Element recipe = derivation.fill(master.element(), Set.of());
    recipe = bind(recipe, List.of(), equipmentByElement(Recipe.of(recipe), batch));
    recipe = withValues(derivation.scale(recipe), batch.parameters());
    recipe =
        Fields.with(
            recipe,
            "BatchID",
            List.of(Element.leaf("BatchID", batch.id())),
            "ID",
            "Version",
            "VersionDate",
            "Description");
    List<Element> children = new ArrayList<>(recipe.children());
    children.removeIf(
        child ->
            child.name().equals("OtherInformation")
                && Lineage.DERIVED_FROM.equals(Fields.text(child, "ID")));
    children.add(information(MARK, List.of("true"), "boolean", derivation.scaling.notes()));
    children.add(
        information(
            Lineage.DERIVED_FROM,
            Stream.of(master.id(), master.version()).filter(Objects::nonNull).toList(),
            "string",
            List.of()));
    return Element.named("ControlRecipe").addAll(children).build();
  }

  /** The building block that a recipe element names. */
  public static @Nullable Reference blockOf(Element element) {
    return Reference.of(
        Kind.BUILDING_BLOCK, element, "BuildingBlockElementID", "BuildingBlockElementVersion");
  }

  private Element fill(Element element, Set<Item> open) {
    Reference named = blockOf(element);
    Item block = named == null ? null : blocks.find(named);
    Element filled = element;
    Set<Item> inside = new HashSet<>(open);
    if (block != null && inside.add(block)) {
      boolean ownProcedure = element.child("RecipeElement") != null;
      Element procedure = ownProcedure ? element : block.element();
      Map<String, Element> parameters = new LinkedHashMap<>();
      Stream.of(block.element(), element)
          .flatMap(source -> source.children("Parameter").stream())
          .forEach(
              parameter ->
                  parameters.merge(
                      Fields.textOrEmpty(parameter, "ID"), parameter, DerivedRecipe::overlay));
      Set<String> replaced =
          Set.of("Parameter", "ProcedureLogic", "RecipeElement", "OtherInformation");
      filled =
          Element.named(element.name())
              .addAll(
                  element.children().stream()
                      .filter(child -> !replaced.contains(child.name()))
                      .toList())
              .addAll(List.copyOf(parameters.values()))
              .add(procedure.child("ProcedureLogic"))
              .addAll(procedure.children("RecipeElement"))
              .addAll(element.children("OtherInformation"))
              .build();
    }
    return filled.withChildren(
        filled.children().stream()
            .map(child -> child.name().equals("RecipeElement") ? fill(child, inside) : child)
            .toList());
  }

  /** A parameter with whatever fields a more specific one gives replaced. */
  private static Element overlay(Element general, Element specific) {
    Element.Builder merged = Element.named("Parameter");
    for (String field :
        List.of(
            "ID",
            "Description",
            "ParameterType",
            "ParameterSubType",
            "Value",
            "Scaled",
            "ScaleReference",
            "Parameter")) {
      merged.addAll((specific.child(field) != null ? specific : general).children(field));
    }
    return merged.build();
  }

  private static Map<List<String>, Set<String>> equipmentByElement(Recipe recipe, Batch batch) {
    Map<List<String>, Set<String>> used = new HashMap<>();
    batch
        .equipment()
        .forEach(
            (path, equipment) ->
                used.computeIfAbsent(
                        recipe.find(path).stream().map(RecipeElement::id).toList(),
                        ids -> new TreeSet<>())
                    .addAll(equipment));
    return used;
  }

  private static Element bind(
      Element element, List<String> path, Map<List<String>, Set<String>> used) {
    List<Element> children = new ArrayList<>();
    for (Element child : element.children()) {
      children.add(
          child.name().equals("RecipeElement")
              ? bind(
                  child,
                  Stream.concat(path.stream(), Stream.of(Fields.textOrEmpty(child, "ID"))).toList(),
                  used)
              : child);
    }
    Set<String> equipment = path.isEmpty() ? Set.of() : used.getOrDefault(path, Set.of());
    return equipment.isEmpty()
        ? element.withChildren(children)
        : Fields.with(
            element.withChildren(children),
            "ActualEquipmentID",
            equipment.stream().map(id -> Element.leaf("ActualEquipmentID", id)).toList(),
            "ID",
            "Version",
            "VersionDate",
            "Description",
            "RecipeElementType",
            "BuildingBlockElementID",
            "BuildingBlockElementVersion");
  }

  private Element scale(Element element) {
    BigDecimal size = scaling.size();
    List<Element> children = new ArrayList<>();
    for (Element child : element.children()) {
      children.add(
          switch (child.name()) {
            case "Parameter" -> scaling.scale(child);
            case "Formula", "RecipeElement", "Header" -> scale(child);
            case "BatchSize" ->
                size == null
                    ? child
                    : Fields.with(
                        child,
                        "ScaledSize",
                        List.of(Element.leaf("ScaledSize", size.toPlainString())),
                        "Nominal",
                        "Min",
                        "Max",
                        "ScaleReference");
            default -> child;
          });
    }
    return element.withChildren(children);
  }

  private static Element withValues(Element recipe, List<Element> parameters) {
    if (parameters.isEmpty()) {
      return recipe;
    }
    List<Element> formula =
        new ArrayList<>(
            recipe.children("Formula").stream().flatMap(all -> all.children().stream()).toList());
    for (Element given : parameters) {
      String id = Fields.textOrEmpty(given, "ID");
      if (formula.stream().noneMatch(parameter -> id.equals(Fields.text(parameter, "ID")))) {
        formula.add(given);
      }
      formula.replaceAll(
          parameter ->
              id.equals(Fields.text(parameter, "ID")) ? overlay(parameter, given) : parameter);
    }
    return Fields.with(
        recipe,
        "Formula",
        List.of(Element.named("Formula").addAll(formula).build()),
        "ID",
        "Version",
        "VersionDate",
        "Description",
        "Header",
        "EquipmentRequirement");
  }

  private static Element information(
      String id, List<String> values, String type, List<String> notes) {
    return Element.named("OtherInformation")
        .text("ID", id)
        .add(
            Element.named("Value")
                .texts("ValueString", values)
                .text("DataInterpretation", "Constant")
                .text("DataType", type)
                .text("UnitOfMeasure", "")
                .build())
        .texts("Description", notes)
        .build();
  }
}
