specification: SPEC-SYRUP
version: 1
products: [Syrup 120 ml]
tests:
  Assay: {unit: "%", low: 95.0, high: 105.0, critical: true, certificate: true}
  pH: {low: 5.0, high: 6.0, certificate: true}
  Impurity A: {unit: "%", high: 0.2, certificate: true}
tags:
  TT-101: {unit: °C, high: 80}
  PT-101: {unit: bar, low: 0.9, high: 1.5}
