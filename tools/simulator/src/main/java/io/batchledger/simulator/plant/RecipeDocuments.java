package io.batchledger.simulator.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.recipe.Lineage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A general, a site and a master recipe for each product. */
final class RecipeDocuments {
  /** How many degrees the reaction may stray from its set point. */
  static final int TEMPERATURE_BAND = 3;

  private static final String EFFECTIVE = "2026-01-05T00:00:00Z";

  private RecipeDocuments() {}

  static Element generalRecipes() {
    Element.Builder document = Element.named("GRecipeInformation");
    for (SimulatedProduct product : SimulatedProduct.values()) {
      document.add(
          generalRecipe(
              "GR-" + product.name(), "General", product.material() + " at any site", null));
      document.add(
          generalRecipe(
              siteRecipeId(product),
              "Site",
              product.material() + " at " + ResourceDocuments.SITE,
              "GR-" + product.name()));
    }
    return document.build();
  }

  static Element masterRecipes() {
    return Element.named("BatchInformation")
        .addAll(Stream.of(SimulatedProduct.values()).map(RecipeDocuments::masterRecipe).toList())
        .build();
  }

  private static String siteRecipeId(SimulatedProduct product) {
    return "SR-" + product.name();
  }

  private static Element generalRecipe(
      String id, String type, String description, @Nullable String source) {
    return Element.named("Recipe")
        .text("ID", id)
        .text("Description", description)
        .text("GRecipeType", type)
        .text("LifeCycleState", "Effective")
        .add(
            Element.named("Header")
                .text("DerivedFromID", source)
                .text("EffectiveDate", EFFECTIVE)
                .build())
        .build();
  }

  private static Element masterRecipe(SimulatedProduct product) {
    Element.Builder recipe =
        Element.named("MasterRecipe")
            .text("ID", product.recipeId())
            .text("Version", "2")
            .text("Description", product.material())
            .add(
                Element.named("Header")
                    .text("EffectiveDate", EFFECTIVE)
                    .text("ProductID", product.material())
                    .add(
                        Element.named("BatchSize")
                            .text("Nominal", String.valueOf(product.size))
                            .text("Min", String.valueOf(product.size / 2))
                            .text("Max", String.valueOf(product.size))
                            .text("UnitOfMeasure", "kg")
                            .build())
                    .build())
            .add(formula(product));
    List<Element> stages = new ArrayList<>();
    for (ProcessStage stage : ProcessStage.values()) {
      stages.add(
          inSequence(
                  element(stage.title, "UnitProcedure"),
                  stage.phases().stream()
                      .map(
                          phase ->
                              element(phase.title, "Phase")
                                  .addAll(parameters(phase, product))
                                  .build())
                      .toList())
              .build());
    }
    return inSequence(recipe, stages)
        .add(
            Element.named("OtherInformation")
                .text("ID", Lineage.DERIVED_FROM)
                .add(value(siteRecipeId(product), "string", ""))
                .build())
        .build();
  }

  private static Element formula(SimulatedProduct product) {
    Element.Builder formula = Element.named("Formula");
    product
        .charges()
        .forEach(
            (material, amount) ->
                formula.add(amount(material, "ProcessInput", amount, 0.99, 1.01)));
    if (product.isSeeded()) {
      formula.add(
          amount(
              SimulatedProduct.A.material(),
              "ProcessInput",
              SimulatedProduct.SEED_KILOGRAMS,
              0.9,
              1.1));
    }
    return formula
        .add(amount(product.material(), "ProcessOutput", product.size, 0.95, 1.02))
        .add(amount(SimulatedProduct.WASTE, "ProcessOutput", product.waste, 0.5, 1.5))
        .add(parameter("Assay", "KQA", "100.0", "95.0", "105.0", "%"))
        .build();
  }

  private static List<Element> parameters(Phase phase, SimulatedProduct product) {
    int degrees = product.temperature;
    return switch (phase) {
      case BLEND ->
          List.of(
              parameter("Speed", null, "180", "165", "195", "rpm"),
              parameter("Temperature", null, "28", "18", "40", "°C"),
              parameter("Viscosity", null, "420", "380", "460", "mPa·s"));
      case REACT ->
          List.of(
              parameter(
                  "Temperature",
                  "CPP",
                  String.valueOf(degrees),
                  String.valueOf(degrees - TEMPERATURE_BAND),
                  String.valueOf(degrees + TEMPERATURE_BAND),
                  "°C"),
              parameter("Pressure", null, "1.8", "1.2", "2.6", "bar"),
              parameter("pH", "CPP", "6.8", "6.2", "7.8", "pH"),
              parameter("Conversion", null, "99.0", "98.0", "100.0", "%"));
      case FILL -> List.of(parameter("FillWeight", null, "1005", "990", "1020", "g"));
      default -> List.of();
    };
  }

  private static Element amount(
      String material, String type, int kilograms, double least, double most) {
    return withLimits(
        head(material, type)
            .add(value(String.valueOf(kilograms), "decimal", "kg"))
            .text("Scaled", "Yes"),
        Digits.of(kilograms * least, 1),
        Digits.of(kilograms * most, 1),
        "kg");
  }

  private static Element parameter(
      String id, @Nullable String subType, String target, String low, String high, String unit) {
    return withLimits(
        head(id, "ProcessParameter")
            .text("ParameterSubType", subType)
            .add(value(target, "decimal", unit)),
        low,
        high,
        unit);
  }

  private static Element withLimits(
      Element.Builder parameter, String low, String high, String unit) {
    return parameter
        .add(head("Low", "ProcessParameter").add(value(low, "decimal", unit)).build())
        .add(head("High", "ProcessParameter").add(value(high, "decimal", unit)).build())
        .build();
  }

  private static Element.Builder head(String id, String type) {
    return Element.named("Parameter").text("ID", id).text("ParameterType", type);
  }

  private static Element value(String text, String type, String unit) {
    return Element.named("Value")
        .text("ValueString", text)
        .text("DataInterpretation", "Constant")
        .text("DataType", type)
        .text("UnitOfMeasure", unit)
        .build();
  }

  private static Element.Builder element(String id, String type) {
    return Element.named("RecipeElement").text("ID", id).text("RecipeElementType", type);
  }

  /** Adds the parts, with a chart that runs them one after the other. */
  private static Element.Builder inSequence(Element.Builder parent, List<Element> parts) {
    List<Element> all = new ArrayList<>(parts);
    all.add(0, element("Begin", "Begin").build());
    all.add(element("End", "End").build());
    Element.Builder chart = Element.named("ProcedureLogic");
    for (int i = 1; i < all.size(); i++) {
      chart.add(
          Element.named("Link")
              .text("ID", "L" + i)
              .add(end("From", "S" + (i - 1)))
              .add(end("To", "S" + i))
              .text("LinkType", "ControlLink")
              .text("Depiction", "LineAndArrow")
              .build());
    }
    for (int i = 0; i < all.size(); i++) {
      chart.add(
          Element.named("Step")
              .text("ID", "S" + i)
              .text("RecipeElementID", all.get(i).textAt("ID"))
              .text("RecipeElementVersion", "")
              .build());
    }
    return parent.add(chart.build()).addAll(all);
  }

  private static Element end(String side, String step) {
    return Element.named(side + "ID")
        .text(side + "IDValue", step)
        .text(side + "Type", "Step")
        .text("IDScope", "Internal")
        .build();
  }
}
