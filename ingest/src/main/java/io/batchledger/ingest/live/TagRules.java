package io.batchledger.ingest.live;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.ingest.units.TagBatches;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Applies to a live source's inputs what a mapping says of any file's: its site and its units. */
final class TagRules {
  private TagRules() {}

  /** The inputs, followed by the batch events that their control tags give. */
  static List<Input> apply(
      SourceSettings source,
      List<Input> inputs,
      ControlHistory history,
      Consumer<String> warnings) {
    TagBatches batches = new TagBatches();
    Consumer<Input> observer = batches.observer(source.mapping());
    Origin origin = source.origin();
    for (Input input : inputs) {
      input.setOrigin(origin);
      if (input.getSite() == null) {
        input.setSite(source.site());
      }
      observer.accept(input);
    }
    List<Input> all = new ArrayList<>(inputs);
    batches.send(history, all::add).stream()
        .filter(line -> line.startsWith(TagBatches.WARNING))
        .forEach(warnings);
    return all;
  }
}
