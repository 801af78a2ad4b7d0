name: iso-26262
title: ISO 26262 hazard analysis
description: "Severity, exposure and controllability give the ASIL. Their sum of 10 is D, 9 is C, 8 is B and 7 is A. Less, or any 0, is QM."
method: matrix
class_name: ASIL
classes:
  - {name: D, label: highest safety integrity, tone: critical}
  - {name: C, label: high safety integrity, tone: high}
  - {name: B, label: medium safety integrity, tone: medium}
  - {name: A, label: lowest safety integrity, tone: low}
  - {name: QM, label: quality management is enough, tone: none}
matrix:
  axes: [severity, exposure, controllability]
  cells:
    - {low: [3, 4, 3], risk_class: D}
    - {low: [3, 4, 2], risk_class: C}
    - {low: [3, 3, 3], risk_class: C}
    - {low: [2, 4, 3], risk_class: C}
    - {low: [3, 4, 1], risk_class: B}
    - {low: [3, 3, 2], risk_class: B}
    - {low: [3, 2, 3], risk_class: B}
    - {low: [2, 4, 2], risk_class: B}
    - {low: [2, 3, 3], risk_class: B}
    - {low: [1, 4, 3], risk_class: B}
    - {low: [3, 3, 1], risk_class: A}
    - {low: [3, 2, 2], risk_class: A}
    - {low: [3, 1, 3], risk_class: A}
    - {low: [2, 4, 1], risk_class: A}
    - {low: [2, 3, 2], risk_class: A}
    - {low: [2, 2, 3], risk_class: A}
    - {low: [1, 4, 2], risk_class: A}
    - {low: [1, 3, 3], risk_class: A}
    - {low: [0, 0, 0], high: [3, 4, 3], risk_class: QM}
rules:
  - name: an ASIL calls for a safety goal
    when: class >= A
scales:
  severity:
    name: Severity
    symbol: S
    strict: true
    levels:
      - {value: 0, name: no injury, description: "Nobody is hurt; at most, things are damaged", aliases: [S0, no injuries]}
      - {value: 1, name: light injury, description: Injuries that heal without lasting harm, aliases: [S1, light, moderate, light and moderate injuries]}
      - {value: 2, name: severe injury, description: "Grave injuries, which people are likely to survive", aliases: [S2, severe, severe injuries]}
      - {value: 3, name: fatal injury, description: "Death, or injuries that people may not survive", aliases: [S3, fatal, fatal injuries]}
  exposure:
    name: Exposure
    symbol: E
    strict: true
    levels:
      - {value: 0, name: incredible, description: The situation is not to be expected at all, aliases: [E0]}
      - {value: 1, name: very low, description: Most drivers meet it less than once a year, aliases: [E1, very low probability]}
      - {value: 2, name: low, description: "A few times a year, or under 1 % of the time in use", aliases: [E2, low probability]}
      - {value: 3, name: medium, description: "Monthly, or from 1 to 10 % of the time in use", aliases: [E3, medium probability]}
      - {value: 4, name: high, description: "On nearly every trip, or over 10 % of the time in use", aliases: [E4, high probability]}
  controllability:
    name: Controllability
    symbol: C
    strict: true
    levels:
      - {value: 0, name: no trouble, description: Anyone keeps control, aliases: [C0, controllable in general]}
      - {value: 1, name: simple, description: At least 99 in 100 people avoid the harm, aliases: [C1, simply controllable]}
      - {value: 2, name: normal, description: At least 90 in 100 people avoid the harm, aliases: [C2, normally controllable]}
      - {value: 3, name: difficult, description: Fewer than 90 in 100 people avoid the harm, aliases: [C3, uncontrollable, difficult to control, difficult to control or uncontrollable]}
