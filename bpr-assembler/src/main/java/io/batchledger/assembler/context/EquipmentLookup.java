package io.batchledger.assembler.context;

import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds in the catalog the equipment that an event names. */
final class EquipmentLookup {
  private EquipmentLookup() {}

  /** The IDs that equipment may have: its path as written, and the path's last step. */
  static List<String> idsOf(String path) {
    return Stream.of(path, path.substring(path.lastIndexOf('\\') + 1)).distinct().toList();
  }

  static @Nullable Resource equipment(Resources resources, String path) {
    return idsOf(path).stream()
        .flatMap(id -> Stream.ofNullable(resources.get(Kind.EQUIPMENT, id)))
        .findFirst()
        .orElse(null);
  }
}
