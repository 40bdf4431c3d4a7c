package io.batchledger.catalog.resource;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Equipment, an asset, a person, a material or lot, or a class of them. BatchML's EquipmentElement
 * counts as equipment or an equipment class.
 *
 * @param element its definition; only its ID where others merely name it
 */
public record Resource(Kind kind, String id, Element element) {
  public @Nullable String description() {
    return Fields.text(element, "Description");
  }

  /** Site, Area, Unit and so on, for equipment that says so. */
  public @Nullable String level() {
    return Stream.of(
            Fields.text(element, "EquipmentElementLevel"),
            Fields.text(element, "EquipmentLevel", "EquipmentElementLevel"),
            ownLevelIn("HierarchyScope"),
            ownLevelIn("Location"))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The kind that a kind inherits from: a lot from its material, a class from other classes. */
  public static Kind classOf(Kind kind) {
    return switch (kind) {
      case EQUIPMENT -> Kind.EQUIPMENT_CLASS;
      case PHYSICAL_ASSET -> Kind.PHYSICAL_ASSET_CLASS;
      case PERSON -> Kind.PERSONNEL_CLASS;
      case MATERIAL_SUBLOT -> Kind.MATERIAL_LOT;
      case MATERIAL_LOT -> Kind.MATERIAL_DEFINITION;
      case MATERIAL_DEFINITION -> Kind.MATERIAL_CLASS;
      default -> kind;
    };
  }

  private @Nullable String ownLevelIn(String field) {
    for (Element scope = element.child(field); scope != null; scope = scope.child(field)) {
      if (id.equals(Fields.text(scope, "EquipmentID"))) {
        return Fields.text(scope, "EquipmentElementLevel");
      }
    }
    return null;
  }
}
