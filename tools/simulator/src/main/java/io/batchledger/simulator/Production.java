package io.batchledger.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Items;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.node.Node;
import io.batchledger.node.SpecificationIntake;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Scheduler;
import io.batchledger.scheduling.Settings;
import io.batchledger.scheduling.exchange.Activities;
import io.batchledger.simulator.plant.Assignment;
import io.batchledger.simulator.plant.Plant;
import io.batchledger.simulator.plant.SimulatedBatch;
import io.batchledger.simulator.plant.SpecificationDocuments;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The plant's orders, scheduled and run.
 *
 * @param files what its systems exported, in the order in which they are ingested
 * @param lateFile what came after the batches were first sealed
 */
public record Production(
    Schedule plan, List<SimulatedBatch> batches, List<Path> files, Path lateFile) {
  /**
   * Writes the plant's documents to {@code plant}, {@code recipes} and {@code specifications}, and
   * the plan and the data to {@code inputs}.
   */
  public static Production run(Plant plant, Path folder) throws IOException {
    Schedule plan = Scheduler.plan(plant.items(), Settings.within(Duration.ofSeconds(3)));
    List<SimulatedBatch> batches =
        plant
            .batches(
                Activities.planned(plan.document(), null).stream()
                    .map(
                        step ->
                            new Assignment(
                                step.order(),
                                step.equipment().get(0),
                                step.people().get(0),
                                step.start()))
                    .toList())
            .toList();
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, Element> document : plant.documents().entrySet()) {
      boolean forPlanning = Scheduler.reads(Items.of(document.getValue()).get(0).kind());
      files.add(
          write(
              folder.resolve(forPlanning ? "plant" : "recipes").resolve(document.getKey() + ".xml"),
              document.getValue()));
    }
    for (Map.Entry<String, String> specification : SpecificationDocuments.all().entrySet()) {
      Path file = folder.resolve("specifications").resolve(specification.getKey() + ".yaml");
      WholeFile.write(file, out -> out.write(specification.getValue().getBytes(UTF_8)));
      files.add(file);
    }
    Path inputs = folder.resolve("inputs");
    files.add(write(inputs.resolve("1-schedule.xml"), plan.document()));
    files.add(write(inputs.resolve("2-batches.jsonl"), batches, SimulatedBatch::inputs));
    return new Production(
        plan, batches, files, write(inputs.resolve("3-late.jsonl"), batches, SimulatedBatch::late));
  }

  /**
   * Sends the files as {@code bpr assemble} would, and returns when each batch has its versions.
   */
  public void sendTo(Node node) throws IOException {
    for (List<Path> round : List.of(files, List.of(lateFile))) {
      Publisher publisher = node.publisher();
      SpecificationIntake specifications = new SpecificationIntake(node);
      for (Path file : round) {
        Ingest.read(
            file,
            String.valueOf(file.getFileName()),
            Mapping.NONE,
            input -> {
              if (!specifications.hold(input)) {
                publisher.publish(input);
              }
            });
      }
      specifications.send(publisher, true);
      publisher.flush();
      node.catchUp(Sealing.ALL);
    }
  }

  private static Path write(Path file, Element document) throws IOException {
    WholeFile.write(file, out -> Document.write(document, out));
    return file;
  }

  private static Path write(
      Path file, List<SimulatedBatch> batches, Function<SimulatedBatch, List<Input>> inputs)
      throws IOException {
    WholeFile.write(
        file,
        out -> {
          for (SimulatedBatch batch : batches) {
            for (Input input : inputs.apply(batch)) {
              out.write(JsonInputs.write(input, false));
              out.write('\n');
            }
          }
        });
    return file;
  }
}
