package io.batchledger.benchmarks;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Scheduler;
import io.batchledger.scheduling.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** 200 orders of the three-product plant, from its documents to the finished schedule. */
public final class ManyOrdersBenchmark implements Benchmark {
  private static final List<String> PLANT =
      List.of("capability", "definitions", "equipment", "materials", "personnel", "segments");
  private static final List<String> PRODUCTS = List.of("A", "B", "C");
  private static final List<Integer> REACTION_MINUTES = List.of(120, 240, 150);
  private static final int SETUP_MINUTES = 15;

  @Override
  public String name() {
    return "many-orders";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    long started = System.nanoTime();
    List<Item> items = new ArrayList<>();
    for (String name : PLANT) {
      try (InputStream in =
          requireNonNull(
              getClass().getResourceAsStream("/examples/three-products/" + name + ".xml"), name)) {
        items.addAll(Items.of(Document.read(in).root()));
      }
    }
    int orders = Math.max(3, (int) (200 * scale));
    Element.Builder schedule =
        Element.named("OperationsSchedule")
            .text("ID", "many")
            .text("StartTime", "2026-03-02T06:00:00Z");
    long bound = -SETUP_MINUTES;
    for (int i = 0; i < orders; i++) {
      schedule.add(
          Element.named("OperationsRequest")
              .text("ID", "order-" + (i + 1))
              .text("OperationsDefinitionID", PRODUCTS.get(i % 3))
              .build());
      bound += REACTION_MINUTES.get(i % 3) + SETUP_MINUTES;
    }
    items.addAll(Items.of(schedule.build()));

    Schedule plan =
        Scheduler.plan(items, Settings.within(Duration.ofMillis((long) (50_000 * scale))));

    long minutes = plan.makespan().toMinutes();
    if (minutes < bound) {
      throw new IllegalStateException(
          "the makespan " + minutes + " is less than the reactor needs");
    }
    report.accept(
        new Figure(
            "Makespan of " + orders + " orders, over the reactor's reactions and setups alone",
            String.format(
                Locale.ROOT,
                "%d min, %.2f%% over %d min, after %.1f s",
                minutes,
                100.0 * (minutes - bound) / bound,
                bound,
                (System.nanoTime() - started) / 1e9),
            "at most 2% over, within 60 s"));
  }
}
