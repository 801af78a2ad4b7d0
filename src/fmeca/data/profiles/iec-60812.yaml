name: iec-60812
title: IEC 60812 criticality matrix
description: Four severities against five likelihoods, as numbers or words.
method: matrix
classes:
  - {name: X, label: unacceptable, tone: critical}
  - {name: "1", label: undesirable, tone: high}
  - {name: "2", label: acceptable, tone: medium}
  - {name: "3", label: minor risk, tone: low}
matrix:
  axes: [severity, occurrence]
  cells:
    - {low: [3, 3], high: [4, 5], risk_class: X}
    - {low: [2, 3], high: [2, 5], risk_class: "1"}
    - {low: [1, 3], high: [1, 5], risk_class: "2"}
    - {low: [4, 2], risk_class: X}
    - {low: [2, 2], high: [3, 2], risk_class: "1"}
    - {low: [1, 2], risk_class: "2"}
    - {low: [4, 1], risk_class: "1"}
    - {low: [2, 1], high: [3, 1], risk_class: "2"}
    - {low: [1, 1], risk_class: "3"}
rules:
  - name: unacceptable
    when: class = X
  - name: undesirable
    when: class = 1
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, name: minor, description: "Function is barely touched; a repair can wait", aliases: [mineure]}
      - {value: 2, name: marginal, description: "Function is impaired, with no real threat to people or equipment", aliases: [marginale]}
      - {value: 3, name: major, description: "The main function is lost, or the damage is considerable", aliases: [majeure]}
      - {value: 4, name: catastrophic, description: "Death, grave injury or loss of the system", aliases: [catastrophique]}
  occurrence:
    name: Likelihood
    symbol: L
    levels:
      - {value: 1, name: remote, description: Not expected in the whole life, aliases: [improbable]}
      - {value: 2, name: very low, description: "Possible, but seldom seen", aliases: [très faible]}
      - {value: 3, name: low, description: Seen a few times in the whole life, aliases: [faible]}
      - {value: 4, name: medium, description: Seen regularly, aliases: [moyenne]}
      - {value: 5, name: high, description: Seen often, aliases: [élevée]}
