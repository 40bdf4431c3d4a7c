package io.batchledger.simulator.plant;

import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.Input;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The simulated plant. The same settings give the same inputs.
 *
 * <p>Its products, units and durations are the example of Harjunkoski and Bauer, "Sharing data for
 * production scheduling using the ISA-95 standard", Frontiers in Energy Research 2:44 (2014). Its
 * chemistry is invented.
 *
 * @param troubles given to the batches in turn
 * @param interval between two readings of a tag
 */
public record Plant(long seed, int batchCount, List<Trouble> troubles, Duration interval) {
  public static final Instant START = Instant.parse("2026-03-02T06:00:00Z");

  /** No batch keeps the reactor longer. */
  private static final Duration LONGEST = Duration.ofHours(6);

  /** Each eight batches hold every {@link Trouble}. Tags are logged twice a minute. */
  public static Plant of(long seed, int batchCount) {
    return new Plant(seed, batchCount, Trouble.CYCLE, Duration.ofSeconds(30));
  }

  /** The B2MML documents that describe the plant and its orders, by a name for their file. */
  public Map<String, Element> documents() {
    ResourceDocuments resources =
        new ResourceDocuments(START, START.plus(LONGEST.multipliedBy(batchCount)));
    return new TreeMap<>(
        Map.of(
            "equipment",
            resources.equipment(),
            "personnel",
            resources.personnel(),
            "materials",
            ResourceDocuments.materials(),
            "general-recipes",
            RecipeDocuments.generalRecipes(),
            "master-recipes",
            RecipeDocuments.masterRecipes(),
            "segments",
            PlanningDocuments.segments(),
            "definitions",
            PlanningDocuments.definitions(),
            "orders",
            PlanningDocuments.orders(orders(), START)));
  }

  public List<Item> items() {
    return documents().values().stream().flatMap(document -> Items.of(document).stream()).toList();
  }

  /** The documents as inputs. */
  public List<Input> catalog() {
    return items().stream()
        .map(item -> Input.newBuilder().setCatalogItem(CatalogInputs.of(item, null)).build())
        .toList();
  }

  /** Runs the orders one after the other. A batch's inputs are made only when it is reached. */
  public Stream<SimulatedBatch> batches() {
    return batches(Floor.inTurn(orders(), START));
  }

  /** Runs the orders by a plan that has all three steps of each. */
  public Stream<SimulatedBatch> batches(List<Assignment> plan) {
    return Floor.run(plan, orders(), troubles, new Random(seed)).stream().map(this::report);
  }

  /** The catalog, and then each batch with its late inputs. */
  public void publish(Consumer<Input> to) {
    catalog().forEach(to);
    batches().forEach(batch -> batch.all().forEach(to));
  }

  private Map<String, SimulatedProduct> orders() {
    List<SimulatedProduct> products = List.of(SimulatedProduct.values());
    Map<String, SimulatedProduct> orders = new LinkedHashMap<>();
    for (int i = 0; i < batchCount; i++) {
      orders.put("PO-" + (4101 + i), products.get(i % products.size()));
    }
    return orders;
  }

  private SimulatedBatch report(BatchRun run) {
    // Random's first values are much the same for seeds that are close.
    Random random = new Random(new SplittableRandom(seed * 1_000_003 + run.number).nextLong());
    RunJournal journal = new RunJournal(run, random);
    List<Input> inputs = new ArrayList<>(journal.inputs());
    inputs.addAll(new Historian(run, random, interval).inputs());
    inputs.addAll(new Laboratory(run, random).results());
    List<Input> late = new ArrayList<>(journal.corrections());
    if (run.trouble == Trouble.LATE_RESULT) {
      late.add(inputs.remove(inputs.size() - 1));
    }
    return new SimulatedBatch(
        run.id(),
        run.order,
        run.product,
        run.lot(),
        run.trouble,
        List.copyOf(inputs),
        List.copyOf(late));
  }
}
