name: mil-1629
title: MIL-STD-1629A
description: Severity categories I (worst) to IV, and probability levels A (likeliest) to E.
method: severity
rules:
  - name: category I or II
    when: S >= II
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: IV, name: minor, description: Only unplanned upkeep or repair, aliases: [mineure, "4"]}
      - {value: III, name: marginal, description: "Slight injury or damage; the mission is delayed or impaired", aliases: [marginale, "3"]}
      - {value: II, name: critical, description: "Serious injury or damage; the mission is lost", aliases: [critique, "2"]}
      - {value: I, name: catastrophic, description: "Death, grave injury or loss of the system", aliases: [catastrophique, "1"]}
  occurrence:
    name: Probability level
    symbol: P
    levels:
      - {value: E, description: Under 0.001 of the item's failure probability}
      - {value: D, description: "0.001 to 0.01 of the item's failure probability"}
      - {value: C, description: "0.01 to 0.1 of the item's failure probability"}
      - {value: B, description: "0.1 to 0.2 of the item's failure probability"}
      - {value: A, description: Over 0.2 of the item's failure probability}
