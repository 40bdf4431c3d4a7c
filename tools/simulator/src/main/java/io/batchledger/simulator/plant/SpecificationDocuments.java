package io.batchledger.simulator.plant;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What QA asks of each product, beside its recipe. */
public final class SpecificationDocuments {
  private SpecificationDocuments() {}

  /** The YAML of each product's specification, by its name. */
  public static Map<String, String> all() {
    Map<String, String> all = new TreeMap<>();
    Stream.of(SimulatedProduct.values())
        .forEach(product -> all.put("SPEC-" + product.name(), yaml(product)));
    return all;
  }

  private static String yaml(SimulatedProduct product) {
    String materials =
        product.charges().keySet().stream()
            .map(material -> "  " + material + ": {unit: kg}")
            .collect(joining("\n"));
    return """
        specification: SPEC-%s
        version: 1
        products: [%s]
        name: %s
        effective: 2026-01-01
        tests:
          Appearance: {expected: Conforms, certificate: true}
          Assay: {unit: "%%", low: 95.0, high: 105.0, decimals: 1, critical: true, certificate: true}
          Water: {label: Water content, unit: "%%", high: 0.50, decimals: 2, certificate: true}
          Microbial count: {unit: CFU/g, high: 100, certificate: true}
        tags:
          MX?.Speed: {label: Mixer speed, unit: rpm, high: 200}
          MX?.Temperature: {label: Mixer temperature, unit: °C, high: 40}
          R1.Pressure: {label: Reactor pressure, unit: bar, high: 3.0, longerThan: 1min, silence: 5min}
          PK?.FillWeight: {label: Fill weight, unit: g, low: 990, high: 1020}
        materials:
        %s
        steps:
          %s: {shortest: 45min}
        """
        .formatted(
            product.name(), product.material(), product.material(), materials, Phase.REACT.title);
  }
}
