package io.batchledger.scheduling.plant;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Property;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.Window;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The materials that limit a plan: those whose UseInOptimization is set. */
public final class Materials {
  /** A null {@code initial} means that no inventory is stated. */
  private record Limits(
      Resource material,
      Place place,
      @Nullable String unit,
      @Nullable Long initial,
      long min,
      long max) {}

  private static final String[] INVENTORY = {
    "InitialInventory", "InitialLevel", "InitialStock", "Initial", "Inventory"
  };
  private static final long UNLIMITED = 1L << 58;

  private final Plant plant;
  private final Map<String, Optional<Limits>> limits = new TreeMap<>();
  private final Map<String, Set<String>> uses = new HashMap<>();

  Materials(Plant plant) {
    this.plant = plant;
  }

  /** Of the materials in the recipes read so far. */
  public List<Problem.Utility> utilities() {
    return limited()
        .filter(this::isUtility)
        .map(each -> new Problem.Utility(each.material.id(), each.max))
        .toList();
  }

  /** Of the materials in the recipes read so far. */
  public List<Problem.Inventory> inventories() {
    return limited().filter(each -> !isUtility(each)).map(this::inventory).toList();
  }

  /** How much these specifications take of each limited material, or give where negative. */
  Map<String, Long> taken(List<Element> specifications, Place place) {
    Map<String, Long> taken = new TreeMap<>();
    for (Element specification : specifications) {
      place.forbid(specification, "AssemblySpecification");
      for (Resource material : materials(specification, place)) {
        limits
            .computeIfAbsent(material.id(), id -> read(material))
            .ifPresent(
                limited ->
                    taken.merge(material.id(), amount(specification, limited, place), Long::sum));
      }
    }
    return taken;
  }

  List<Window> closed(List<Element> specifications, Place place) {
    return specifications.stream()
        .flatMap(each -> materials(each, place).stream())
        .flatMap(material -> plant.calendars.closed(material).stream())
        .toList();
  }

  private List<Resource> materials(Element specification, Place place) {
    List<String> ids = Fields.texts(specification, "MaterialDefinitionID");
    if (ids.isEmpty()) {
      return Fields.texts(specification, "MaterialClassID").stream()
          .flatMap(id -> plant.resources.members(Kind.MATERIAL_DEFINITION, id).stream())
          .toList();
    }
    // An unknown name may be a misspelling of a material that has a limit.
    if (plant.resources.all(Kind.MATERIAL_DEFINITION).isEmpty()) {
      plant.note("no MaterialDefinition is given, so every material counts as unlimited");
      return List.of();
    }
    return ids.stream().map(id -> plant.resource(Kind.MATERIAL_DEFINITION, id, place)).toList();
  }

  private long amount(Element specification, Limits limited, Place step) {
    String id = limited.material.id();
    Place place = step.in("material", id);
    place.forbid(specification, "Property");
    if (Fields.texts(specification, "MaterialDefinitionID").size() != 1
        || specification.children("Quantity").size() != 1) {
      throw place.refuse(
          "it is used in optimization, so its specification needs one MaterialDefinitionID and one Quantity");
    }
    String use = Fields.textOrEmpty(specification, "MaterialUse").toLowerCase(Locale.ROOT);
    if (!Set.of("consumed", "consumable", "produced").contains(use)) {
      throw place.refuse("its MaterialUse must be Consumed, Consumable or Produced");
    }
    uses.computeIfAbsent(id, key -> new HashSet<>()).add(use);
    long amount =
        Amounts.of(
            Fields.textOrEmpty(specification, "Quantity", "QuantityString"),
            Fields.text(specification, "Quantity", "UnitOfMeasure"),
            limited.unit,
            place);
    if (amount < 0 && use.equals("produced")) {
      throw place.refuse("the quantity that it produces is negative");
    }
    return use.equals("produced") ? -amount : Math.abs(amount);
  }

  private Optional<Limits> read(Resource material) {
    Traits traits = new Traits(plant, material);
    Property.Value flag = traits.take("UseInOptimization", "UseInOptimisation");
    Property.Value max = traits.take("Maximum", "Max", "MaximumInventory");
    if (flag != null && !flag.text().matches("(?i)true|yes|1|false|no|0")) {
      throw traits
          .place
          .at(flag.text())
          .refuse("UseInOptimization must be true or false, not '" + flag.text() + "'");
    }
    if (flag == null || flag.text().matches("(?i)false|no|0")) {
      if (flag == null && max != null) {
        plant.note(
            "the Maximum of "
                + material.id()
                + " is not kept, since its UseInOptimization is not set");
      }
      return Optional.empty();
    }
    Property.Value min = traits.take("Minimum", "Min", "MinimumInventory");
    Property.Value initial = traits.take(INVENTORY);
    traits.finish(plant);
    List<Property.Value> held = initial == null ? lots(material) : List.of(initial);
    String unit =
        Stream.concat(Stream.of(max, min), held.stream())
            .filter(Objects::nonNull)
            .map(Property.Value::unit)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    Function<Property.Value, Long> amount =
        value -> Amounts.of(value.text(), value.unit(), unit, traits.place);
    return Optional.of(
        new Limits(
            material,
            traits.place,
            unit,
            held.stream().map(amount).reduce(Long::sum).orElse(null),
            min == null ? 0 : amount.apply(min),
            max == null ? UNLIMITED : amount.apply(max)));
  }

  private List<Property.Value> lots(Resource material) {
    return plant.resources.members(Kind.MATERIAL_LOT, material.id()).stream()
        .map(Resource::element)
        .filter(
            lot ->
                Fields.textOrEmpty(lot, "Status")
                    .matches("(?i)|released|approved|available|unrestricted"))
        .flatMap(lot -> Stream.ofNullable(lot.child("Quantity")))
        .map(
            quantity ->
                new Property.Value(
                    Fields.textOrEmpty(quantity, "QuantityString"),
                    null,
                    Fields.text(quantity, "UnitOfMeasure"),
                    null))
        .toList();
  }

  private boolean isUtility(Limits limited) {
    Set<String> used = uses.getOrDefault(limited.material.id(), Set.of());
    boolean classed =
        plant.resources.ancestry(limited.material).stream()
            .anyMatch(of -> of.id().matches("(?i)utilit(y|ies)"));
    return limited.initial == null
        && limited.min == 0
        && !used.contains("produced")
        && (classed || !used.contains("consumed"));
  }

  private Problem.Inventory inventory(Limits limited) {
    if (limited.initial == null
        && !uses.getOrDefault(limited.material.id(), Set.of()).contains("produced")) {
      throw limited.place.refuse(
          "it is consumed and used in optimization, but has no InitialInventory and no released lot; give one, or make its use Consumable if it is a utility");
    }
    long initial = requireNonNullElse(limited.initial, 0L);
    if (initial < limited.min || initial > limited.max) {
      throw limited.place.refuse("its initial inventory is outside its Minimum and Maximum");
    }
    return new Problem.Inventory(limited.material.id(), initial, limited.min, limited.max);
  }

  private Stream<Limits> limited() {
    return limits.values().stream().flatMap(Optional::stream);
  }
}
