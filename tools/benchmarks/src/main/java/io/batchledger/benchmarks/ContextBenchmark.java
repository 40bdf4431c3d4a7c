package io.batchledger.benchmarks;

import io.batchledger.archive.RecordQuery;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Input;
import io.batchledger.batchml.record.Container;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.simulator.plant.Plant;
import io.batchledger.simulator.plant.SimulatedBatch;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What recipes, schedules and qualifications add to the assembly of the simulated plant's batches.
 */
final class ContextBenchmark implements Benchmark {
  @Override
  public String name() {
    return "context";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Plant plant = Plant.of(1, TestBed.scaled(500, scale));
    Consumer<Consumer<Input>> batches =
        sink -> plant.batches().flatMap(SimulatedBatch::all).forEach(sink);
    try (TestBed bed = new TestBed(scratch)) {
      try (Node warmUp =
          bed.start(
              bed.fill(Plant.of(2, TestBed.scaled(200, scale))::publish), Policy.ON_REQUEST)) {
        seal(warmUp);
      }
      double bare;
      try (Node node = bed.start(bed.fill(batches), Policy.ON_REQUEST)) {
        bare = seal(node);
        Publisher publisher = node.publisher();
        plant.catalog().forEach(publisher::publish);
        publisher.flush();
        report.accept(figure("The catalog arrives after %,d sealed batches", plant, node, bare));
      }
      try (Node node = bed.start(bed.fill(plant::publish), Policy.ON_REQUEST)) {
        report.accept(figure("%,d batches together with their catalog", plant, node, bare));
      }
    }
  }

  private static Figure figure(String measure, Plant plant, Node node, double bare) {
    double seconds = seal(node);
    long complete =
        node.archive()
            .records()
            .all(new RecordQuery())
            .filter(
                version ->
                    version.getContainers().stream()
                        .anyMatch(
                            root -> root.getContainer().equals(Container.MASTER_RECIPES.element())))
            .count();
    if (complete != plant.batchCount()) {
      throw new IllegalStateException(
          complete + " of " + plant.batchCount() + " records hold their recipe");
    }
    return new Figure(
        String.format(Locale.ROOT, measure, plant.batchCount()),
        String.format(
            Locale.ROOT,
            "%.1f s, %.2f times their assembly with no catalog",
            seconds,
            seconds / bare),
        "");
  }

  private static double seal(Node node) {
    return TestBed.seconds(() -> node.catchUp(Sealing.ALL));
  }
}
