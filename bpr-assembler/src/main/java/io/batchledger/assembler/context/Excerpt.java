package io.batchledger.assembler.context;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.order.Booking;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * As much of an item as one record can need, so that a record is not sent a whole plant or a year's
 * schedule.
 */
record Excerpt(Set<String> lookups, Element element) {
  private static final Set<String> OF_ANCESTORS =
      Set.of("ID", "Description", "GRecipeType", "LifeCycleState", "Header");

  static List<Excerpt> allOf(Item item) {
    Element element = item.element();
    Set<String> own = Set.of(LookupKeys.item(item.kind(), item.id()));
    return switch (item.kind()) {
      case MASTER_RECIPE, BUILDING_BLOCK, OPERATIONS_DEFINITION, PRODUCT_DEFINITION, WORK_MASTER ->
          List.of(new Excerpt(own, element));
      case GENERAL_RECIPE ->
          List.of(
              new Excerpt(
                  own,
                  element.withChildren(
                      element.children().stream()
                          .filter(child -> OF_ANCESTORS.contains(child.name()))
                          .toList())));
      case CONTROL_RECIPE ->
          Fields.texts(element, "BatchID").stream()
              .map(batch -> new Excerpt(Set.of(LookupKeys.controlRecipe(batch)), element))
              .toList();
      case EQUIPMENT, EQUIPMENT_ELEMENT, EQUIPMENT_CLASS, PERSON, PERSONNEL_CLASS ->
          resources(item);
      default -> bookings(element);
    };
  }

  private static List<Excerpt> bookings(Element element) {
    List<Excerpt> excerpts = new ArrayList<>();
    for (Booking booking : Booking.allOf(element)) {
      String batch = booking.batchId();
      String order = booking.orderId();
      Set<String> lookups = new TreeSet<>();
      if (batch != null) {
        lookups.add(
            booking.isListEntry() ? LookupKeys.listEntry(batch) : LookupKeys.requestOfBatch(batch));
      }
      if (order != null && !booking.isListEntry()) {
        lookups.add(LookupKeys.requestOfOrder(order));
      }
      excerpts.add(new Excerpt(lookups, booking.document()));
    }
    return excerpts;
  }

  /** An excerpt stands under each resource whose definition, parts or classes it tells of. */
  private static List<Excerpt> resources(Item item) {
    List<Excerpt> excerpts = new ArrayList<>();
    cut(
        item.element(),
        UnaryOperator.identity(),
        (node, element) -> {
          Resources told = Resources.of(List.of(new Item(item.kind(), item.id(), null, element)));
          Set<String> subjects = new HashSet<>(Fields.texts(node, "ID"));
          Fields.descendants(node, "HierarchyScope")
              .forEach(scope -> subjects.addAll(Fields.texts(scope, "EquipmentID")));
          Set<String> lookups = new TreeSet<>();
          for (Kind kind : Resources.KINDS) {
            for (Resource resource : told.all(kind)) {
              if (subjects.contains(resource.id()) || !told.classes(resource).isEmpty()) {
                lookups.add(LookupKeys.resource(kind, resource.id()));
              }
            }
          }
          excerpts.add(new Excerpt(lookups, element));
        });
    return excerpts;
  }

  /**
   * Gives each level of a hierarchy alone, and again inside bare IDs of the levels above it. Its
   * parts are bare IDs too.
   */
  private static void cut(
      Element node, UnaryOperator<Element> inPlace, BiConsumer<Element, Element> out) {
    Element alone =
        node.withChildren(
            node.children().stream()
                .map(child -> child.name().equals(node.name()) ? bare(child).build() : child)
                .toList());
    out.accept(alone, inPlace.apply(alone));
    for (Element part : node.children(node.name())) {
      cut(part, inner -> inPlace.apply(bare(node).add(inner).build()), out);
    }
  }

  private static Element.Builder bare(Element resource) {
    return Element.named(resource.name())
        .add(resource.child("ID"))
        .add(resource.child("EquipmentElementType"));
  }
}
