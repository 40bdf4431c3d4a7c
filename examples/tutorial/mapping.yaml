zone: Europe/Berlin
sources:
  - files: "historian*.csv"
    equipment: R-101
