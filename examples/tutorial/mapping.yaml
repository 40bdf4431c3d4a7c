zone: Europe/Berlin
sources:
  - files: "historian*.csv"
    equipment: R-101
    limits: {TT-101: [null, 80], PT-101: [0.9, 1.5]}
