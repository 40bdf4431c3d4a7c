package io.batchledger.ingest.units;

import io.batchledger.avro.ControlTags;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Input;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The control tags that this process has delivered, for a destination that cannot be asked. */
public final class LocalHistory implements ControlHistory, Consumer<Input> {
  private static final int MOST_OF_A_UNIT = 100_000;

  private final Map<List<@Nullable String>, List<ControlValue>> units = new HashMap<>();

  /** Keeps the control tags that an input holds, if any. */
  @Override
  public void accept(Input input) {
    ControlTags tags = input.getControlTags();
    if (tags != null) {
      List<ControlValue> values =
          units.computeIfAbsent(
              Arrays.asList(input.getSite(), tags.getEquipmentId()), unused -> new ArrayList<>());
      values.addAll(tags.getValues());
      values.subList(0, Math.max(0, values.size() - MOST_OF_A_UNIT)).clear();
    }
  }

  @Override
  public List<ControlValue> around(
      @Nullable String site, String equipment, Instant from, Instant to) {
    return units.getOrDefault(Arrays.asList(site, equipment), List.of());
  }
}
