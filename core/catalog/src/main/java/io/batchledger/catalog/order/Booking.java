package io.batchledger.catalog.order;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One batch's line in a batch list, or one request of a schedule.
 *
 * @param path from the catalog item down to the line, each with the other lines left out
 */
public record Booking(List<Element> path) {
  private static final String LIST_ENTRY = "BatchListEntry";
  private static final Set<String> REQUESTS =
      Set.of("OperationsRequest", "ProductionRequest", "WorkRequest", "JobOrder");
  private static final Set<String> LISTS =
      Set.of(
          "BatchList",
          LIST_ENTRY,
          "OperationsSchedule",
          "ProductionSchedule",
          "WorkSchedule",
          "JobList");

  /** The lines of a list, campaign or schedule; none for anything else. */
  public static List<Booking> allOf(Element element) {
    if (REQUESTS.contains(element.name()) || isBatch(element)) {
      return List.of(new Booking(List.of(element)));
    }
    if (!LISTS.contains(element.name())) {
      return List.of();
    }
    List<Element> shell = element.children().stream().filter(child -> !isMember(child)).toList();
    int at = (int) element.children().stream().takeWhile(child -> !isMember(child)).count();
    List<Booking> bookings = new ArrayList<>();
    for (Element child : element.children()) {
      for (Booking inner : allOf(child)) {
        List<Element> children = new ArrayList<>(shell);
        children.add(at, inner.document());
        bookings.add(
            new Booking(
                Stream.concat(Stream.of(element.withChildren(children)), inner.path.stream())
                    .toList()));
      }
    }
    return bookings;
  }

  /** The catalog item, cut down to this line. */
  public Element document() {
    return path.get(0);
  }

  public Element line() {
    return path.get(path.size() - 1);
  }

  public boolean isListEntry() {
    return line().name().equals(LIST_ENTRY);
  }

  /** The batch that it names: a request does so in a parameter {@code BatchID}. */
  public @Nullable String batchId() {
    if (isListEntry()) {
      String id = Fields.text(line(), "BatchID");
      return id != null ? id : Fields.text(line(), "ID");
    }
    for (String name : List.of("SegmentParameter", "Parameter", "JobOrderParameter")) {
      for (Element parameter : Fields.descendants(line(), name)) {
        if ("BatchID".equalsIgnoreCase(Fields.text(parameter, "ID"))) {
          return Fields.text(parameter, "Value", "ValueString");
        }
      }
    }
    return null;
  }

  public @Nullable String orderId() {
    return isListEntry() ? inherited("OrderID") : Fields.text(line(), "ID");
  }

  public @Nullable String campaignId() {
    String named = inherited("CampaignID");
    for (Element above : path) {
      if (named == null && "Campaign".equals(Fields.text(above, "BatchListEntryType"))) {
        named = Fields.text(above, "ID");
      }
    }
    return named;
  }

  /** The master recipe of a list entry, or the definition, rule or work master of a request. */
  public @Nullable Reference reference() {
    return switch (line().name()) {
      case LIST_ENTRY ->
          Reference.of(Kind.MASTER_RECIPE, nearest("RecipeID"), "RecipeID", "RecipeVersion");
      case "OperationsRequest" ->
          Reference.of(Kind.OPERATIONS_DEFINITION, line(), "OperationsDefinitionID", "Version");
      case "ProductionRequest" ->
          Reference.of(Kind.PRODUCT_DEFINITION, line(), "ProductProductionRuleID", "Version");
      default ->
          Reference.of(
              Kind.WORK_MASTER,
              requireNonNullElse(line().child("JobOrder"), line()),
              "WorkMasterID",
              "WorkMasterVersion");
    };
  }

  /** What is to be made. For a request it is the first output of the last step that has one. */
  public Product product() {
    if (isListEntry()) {
      String actual = Fields.text(line(), "ActualBatchSize");
      return new Product(
          inherited("ProductID"),
          Fields.text(line(), "LotID"),
          actual != null ? actual : Fields.text(line(), "RequestedBatchSize"),
          inherited("UnitOfMeasure"));
    }
    Product product = new Product(null, null, null, null);
    for (Element step : steps()) {
      product =
          step.children().stream()
              .filter(
                  child ->
                      child.name().equals("MaterialProducedRequirement")
                          || "Produced".equals(Fields.text(child, "MaterialUse")))
              .findFirst()
              .map(
                  made ->
                      new Product(
                          Fields.text(made, "MaterialDefinitionID"),
                          Fields.text(made, "MaterialLotID"),
                          Fields.text(made, "Quantity", "QuantityString"),
                          Fields.text(made, "Quantity", "UnitOfMeasure")))
              .orElse(product);
    }
    return product;
  }

  /** Its segment requirements or job orders. */
  public List<Element> steps() {
    return line().name().equals("JobOrder")
        ? List.of(line())
        : line().children().stream()
            .filter(
                child ->
                    child.name().equals("SegmentRequirement") || child.name().equals("JobOrder"))
            .toList();
  }

  /** Whether a scheduler has given its steps times, unlike a bare order. */
  public boolean isPlanned() {
    return steps().stream().anyMatch(step -> Fields.text(step, "EarliestStartTime") != null);
  }

  /** A list entry's parameters after its campaign's, so that the later ones stand. */
  public List<Element> parameters() {
    return path.stream().flatMap(entry -> entry.children("Parameter").stream()).toList();
  }

  private @Nullable String inherited(String field) {
    return Fields.text(nearest(field), field);
  }

  private Element nearest(String field) {
    return path.stream()
        .filter(entry -> Fields.text(entry, field) != null)
        .reduce((outer, inner) -> inner)
        .orElse(line());
  }

  private static boolean isMember(Element element) {
    return LISTS.contains(element.name()) || REQUESTS.contains(element.name());
  }

  private static boolean isBatch(Element element) {
    String type = Fields.text(element, "BatchListEntryType");
    return element.name().equals(LIST_ENTRY)
        && !"Campaign".equals(type)
        && ("Batch".equals(type) || Fields.text(element, "BatchID") != null);
  }
}
