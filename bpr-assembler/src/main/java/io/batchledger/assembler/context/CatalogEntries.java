package io.batchledger.assembler.context;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.order.Booking;
import io.batchledger.catalog.order.Product;
import io.batchledger.catalog.recipe.Lineage;
import io.batchledger.input.Ids;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Catalog items as entries of a record. */
final class CatalogEntries {
  private static final String PREFIX = Ids.RECORD + "/";

  /** V0600 has no ObjectType for the Operations records. */
  private static final Set<String> OBJECT_TYPES =
      Set.of(
          "Control Recipe",
          "Master Recipe",
          "Product Definition",
          "Production Schedule",
          "Recipe Element",
          "Work Master",
          "Work Schedule");

  private final Map<Item, String> documents = new HashMap<>();

  /** Notes the original document, which the item's entry then names. */
  void cameIn(Item item, @Nullable String digest) {
    if (digest != null) {
      documents.put(item, "sha256:" + digest);
    }
  }

  /**
   * A recipe, building block or definition as it is; null for what a record holds in another form.
   */
  @Nullable Entry of(Item item) {
    String document = documents.get(item);
    Element element = item.element();
    return switch (item.kind()) {
      case MASTER_RECIPE ->
          entry(
              Container.MASTER_RECIPES, "master-recipe", "Master Recipe", document, null, element);
      case CONTROL_RECIPE ->
          entry(
              Container.CONTROL_RECIPES,
              "control-recipe",
              "Control Recipe",
              document,
              null,
              element);
      case BUILDING_BLOCK ->
          entry(
              Container.RECIPE_ELEMENTS,
              "building-block/"
                  + Ids.escape(item.id())
                  + (item.version() == null ? "" : "/" + Ids.escape(item.version())),
              "Recipe Element",
              document,
              null,
              Fields.renamed(element, "RecipeElementType"));
      case OPERATIONS_DEFINITION ->
          entry(
              Container.OPERATIONS_DEFINITIONS,
              "definition",
              "Operations Definition",
              document,
              null,
              element);
      case PRODUCT_DEFINITION ->
          entry(
              Container.PRODUCT_DEFINITIONS,
              "definition",
              "Product Definition",
              document,
              null,
              element);
      case WORK_MASTER ->
          entry(Container.WORK_MASTERS, "definition", "Work Master", document, null, element);
      default -> null;
    };
  }

  /**
   * The batch's part of its schedule. A record has no place for a batch list, so a list entry
   * stands as a request.
   */
  Entry schedule(Booking booking, Item item) {
    String document = documents.get(item);
    Element top = booking.document();
    return switch (booking.line().name()) {
      case "OperationsRequest" ->
          entry(
              Container.OPERATIONS_SCHEDULES,
              "schedule",
              "Operations Schedule",
              document,
              null,
              within("OperationsSchedule", top));
      case "ProductionRequest" ->
          entry(
              Container.PRODUCTION_SCHEDULES,
              "schedule",
              "Production Schedule",
              document,
              null,
              within("ProductionSchedule", top));
      case "WorkRequest" ->
          entry(
              Container.WORK_SCHEDULES,
              "schedule",
              "Work Schedule",
              document,
              null,
              within("WorkSchedule", top));
      case "JobOrder" ->
          entry(
              Container.WORK_SCHEDULES,
              "schedule",
              "Work Schedule",
              document,
              null,
              within("WorkSchedule", within("WorkRequest", booking.line())));
      default ->
          entry(
              Container.OPERATIONS_SCHEDULES,
              "batch-list-entry",
              "Operations Schedule",
              document,
              "Derived from the batch list entry",
              asSchedule(booking));
    };
  }

  /**
   * A record has no place for general and site recipes either, so an event names each, nearest
   * first.
   */
  List<Entry> lineage(Lineage lineage) {
    List<Entry> entries = new ArrayList<>();
    for (Item ancestor : lineage.ancestors()) {
      Map<String, List<String>> facts = new HashMap<>();
      facts.put("SourceRecipeID", List.of(ancestor.id()));
      facts.put("SourceRecipeType", List.of(Lineage.level(ancestor)));
      facts.put("SourceRecipeVersion", Stream.ofNullable(ancestor.version()).toList());
      facts.put("LifeCycleState", Stream.ofNullable(ancestor.lifeCycle().state()).toList());
      facts.put("Document", Stream.ofNullable(documents.get(ancestor)).toList());
      facts.values().removeIf(List::isEmpty);
      entries.add(
          EventXml.entry(
              PREFIX + "lineage/" + (entries.size() + 1), null, Notices.parameters(facts)));
    }
    return entries;
  }

  static Entry derivedRecipe(Element recipe) {
    return entry(
        Container.CONTROL_RECIPES,
        "control-recipe",
        "Control Recipe",
        null,
        "Derived from the master recipe; the control system sent none",
        recipe);
  }

  static Entry performance(Element performance) {
    return entry(
        Container.OPERATIONS_PERFORMANCES,
        "performance",
        "Operations Performance",
        null,
        "Derived from the events of this record",
        performance);
  }

  private static Element asSchedule(Booking booking) {
    Element line = booking.line();
    Product product = booking.product();
    Element.Builder made =
        Element.named("MaterialRequirement")
            .text("MaterialDefinitionID", product.materialId())
            .text("MaterialLotID", product.lotId())
            .text("MaterialUse", "Produced");
    String size = Fields.text(line, "RequestedBatchSize");
    if (size != null) {
      made.add(
          Element.named("Quantity")
              .text("QuantityString", size)
              .text("UnitOfMeasure", product.unit())
              .build());
    }
    return Element.named("OperationsSchedule")
        .text("ID", Fields.text(booking.document(), "ListHeader", "ID"))
        .add(
            Element.named("OperationsRequest")
                .text("ID", booking.orderId() != null ? booking.orderId() : Fields.text(line, "ID"))
                .texts("Description", Fields.texts(line, "Description"))
                .texts("Description", Fields.texts(line, "Note"))
                .text("StartTime", Fields.text(line, "RequestedStartTime"))
                .text("EndTime", Fields.text(line, "RequestedEndTime"))
                .text("Priority", Fields.text(line, "BatchPriority"))
                .add(Element.named("SegmentRequirement").add(made.build()).build())
                .build())
        .build();
  }

  private static Element within(String name, Element element) {
    return element.name().equals(name) ? element : Element.named(name).add(element).build();
  }

  private static Entry entry(
      Container container,
      String name,
      String objectType,
      @Nullable String document,
      @Nullable String description,
      Element content) {
    return new Entry(
        container,
        null,
        PREFIX + name,
        Element.named(container.entryElement())
            .text("EntryID", PREFIX + name)
            .add(Element.code("ObjectType", objectType, OBJECT_TYPES))
            .text("ExternalReference", document)
            .text("Description", description)
            .add(content)
            .build());
  }
}
