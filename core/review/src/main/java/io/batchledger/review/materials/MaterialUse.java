package io.batchledger.review.materials;

import com.fasterxml.jackson.annotation.JsonValue;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An amount of a material that the batch consumed or produced. With a lot, it is a link of the
 * genealogy.
 *
 * @param quantity as written
 * @param step the path in the recipe
 */
public record MaterialUse(
    String entryId,
    Direction direction,
    @Nullable String material,
    @Nullable String lot,
    @Nullable String quantity,
    @Nullable String unit,
    @Nullable Instant time,
    @Nullable String step,
    @Nullable String equipment) {

  /** Into the batch, or out of it. */
  public enum Direction {
    CONSUMED,
    PRODUCED;

    @JsonValue
    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The uses in an entry: a Material event's, or the material actuals of a performance. */
  public static List<MaterialUse> of(Container container, Element entry) {
    return switch (container) {
      case EVENTS -> of(PlantEvent.of(entry));
      case OPERATIONS_PERFORMANCES, PRODUCTION_PERFORMANCES, WORK_PERFORMANCES -> {
        List<MaterialUse> uses = new ArrayList<>();
        collect(Fields.entryId(entry), entry, uses);
        yield uses;
      }
      default -> List.of();
    };
  }

  /**
   * An event that names several lots gives its quantity to none, since their shares are not known.
   */
  public static List<MaterialUse> of(PlantEvent event) {
    Direction direction = event.type().equals("Material") ? direction(event.subType()) : null;
    if (direction == null) {
      return List.of();
    }
    String material =
        event.attribute("MaterialDefinitionID", "MaterialID", "Material", "MaterialClassID");
    List<String> lots =
        Stream.of("MaterialLotID", "LotID", "Lot", "MaterialSubLotID")
            .map(event::attributeValues)
            .filter(values -> !values.isEmpty())
            .findFirst()
            .orElse(List.of());
    return perLot(
        lots,
        lot ->
            new MaterialUse(
                event.entryId(),
                direction,
                material != null ? material : event.name(),
                lot,
                lots.size() > 1 ? null : event.value(),
                event.unit(),
                event.time(),
                event.element(),
                event.equipment()));
  }

  /** The same for two uses of one lot in one direction. */
  public String subject() {
    return direction + "\n" + material + "\n" + lot;
  }

  private static void collect(String entryId, Element parent, List<MaterialUse> uses) {
    for (Element child : parent.children()) {
      Direction direction =
          switch (child.name()) {
            case "MaterialActual" -> direction(Fields.text(child, "MaterialUse"));
            case "MaterialConsumedActual", "ConsumableActual" -> Direction.CONSUMED;
            case "MaterialProducedActual" -> Direction.PRODUCED;
            default -> null;
          };
      if (direction == null) {
        collect(entryId, child, uses);
        continue;
      }
      List<String> lots =
          Fields.texts(
              child,
              Fields.text(child, "MaterialLotID") != null ? "MaterialLotID" : "MaterialSubLotID");
      uses.addAll(
          perLot(
              lots,
              lot ->
                  new MaterialUse(
                      entryId,
                      direction,
                      Fields.text(child, "MaterialDefinitionID"),
                      lot,
                      lots.size() > 1 ? null : Fields.text(child, "Quantity", "QuantityString"),
                      Fields.text(child, "Quantity", "UnitOfMeasure"),
                      Fields.time(parent, "ActualEndTime"),
                      Fields.text(parent, "ProcessSegmentID"),
                      Fields.text(parent, "EquipmentActual", "EquipmentID"))));
    }
  }

  private static List<MaterialUse> perLot(
      List<String> lots, Function<@Nullable String, MaterialUse> use) {
    return lots.isEmpty() ? List.of(use.apply(null)) : lots.stream().map(use).toList();
  }

  private static @Nullable Direction direction(@Nullable String word) {
    String folded = Fields.fold(word);
    return folded.startsWith("consum")
        ? Direction.CONSUMED
        : folded.startsWith("produce") ? Direction.PRODUCED : null;
  }
}
