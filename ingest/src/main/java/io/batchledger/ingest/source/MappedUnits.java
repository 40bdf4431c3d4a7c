package io.batchledger.ingest.source;

import static java.util.Objects.requireNonNull;

import io.batchledger.input.InputRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.Node;

/** Reads a mapping's {@code units}. */
final class MappedUnits {
  private static final List<String> KEYS =
      List.of("equipment", "batchId", "noBatch", "state", "states", "phase", "phases");

  private MappedUnits() {}

  static List<ControlTag> read(@Nullable Node units) {
    List<ControlTag> tags = new ArrayList<>();
    for (Node unit : MappingFile.items(units)) {
      Map<String, Node> keys = MappingFile.entries(unit);
      keys.forEach(
          (key, value) ->
              require(
                  KEYS.contains(key),
                  value,
                  "a unit has no key \"" + key + "\"; its keys are " + String.join(", ", KEYS)));
      require(
          keys.containsKey("equipment") && keys.containsKey("batchId"),
          unit,
          "a unit needs equipment, and as batchId the tag that shows its batch");
      String equipment = id(keys, "equipment");
      require(equipment.length() <= 128, unit, "equipment may have at most 128 characters");
      require(
          tags.stream().noneMatch(tag -> tag.equipment().equals(equipment)),
          unit,
          "units lists " + equipment + " twice; put its tags together");
      List<String> none =
          keys.containsKey("noBatch") ? MappingFile.texts(keys.get("noBatch")) : List.of("0");
      for (ControlRole role : ControlRole.values()) {
        Map<String, String> names = MappingFile.pairs(keys.get(role.key() + "s"));
        if (keys.containsKey(role.key())) {
          tags.add(
              new ControlTag(
                  id(keys, role.key()),
                  equipment,
                  role,
                  names,
                  role == ControlRole.STATE ? List.of() : none));
        } else {
          require(
              names.isEmpty(),
              unit,
              role.key() + "s needs " + role.key() + ", the tag that shows them");
        }
      }
    }
    return tags;
  }

  private static String id(Map<String, Node> keys, String key) {
    Node node = requireNonNull(keys.get(key));
    String id = MappingFile.text(node);
    require(
        InputRules.isId(id), node, key + " must be 1 to 256 characters, with no control character");
    return id;
  }

  private static void require(boolean holds, Node node, String reason) {
    if (!holds) {
      throw MappingFile.refusal(node, reason);
    }
  }
}
