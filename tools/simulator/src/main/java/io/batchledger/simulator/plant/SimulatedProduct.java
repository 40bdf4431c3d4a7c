package io.batchledger.simulator.plant;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the plant makes. Amounts are kilograms in a batch of nominal size. */
public enum SimulatedProduct {
  A(320, 200, 200, 20, 78),
  B(400, 500, 0, 50, 85),
  C(380, 150, 300, 15, 72);

  static final String WASTE = "Reactor waste";
  static final List<String> RAW_MATERIALS = List.of("Raw material 1", "Raw material 2");

  /** Product C crystallises on this much of product A, which links their batches. */
  static final int SEED_KILOGRAMS = 5;

  final int size;
  final int waste;

  /** The reaction's set point in °C. */
  final int temperature;

  private final int first;
  private final int second;

  SimulatedProduct(int size, int first, int second, int waste, int temperature) {
    this.size = size;
    this.first = first;
    this.second = second;
    this.waste = waste;
    this.temperature = temperature;
  }

  public String material() {
    return "Product " + name();
  }

  public String recipeId() {
    return "MR-" + name();
  }

  /** The raw materials that it needs, in the order in which they are charged. */
  Map<String, Integer> charges() {
    Map<String, Integer> charges =
        new TreeMap<>(Map.of(RAW_MATERIALS.get(0), first, RAW_MATERIALS.get(1), second));
    charges.values().removeIf(amount -> amount == 0);
    return charges;
  }

  boolean isSeeded() {
    return this == C;
  }
}
