name: iec-62061
title: IEC 62061 required SIL
description: Severity against the sum of exposure, probability and avoidance.
method: matrix
classes:
  - {name: SIL 3, label: SIL 3 required, tone: critical}
  - {name: SIL 2, label: SIL 2 required, tone: high}
  - {name: SIL 1, label: SIL 1 required, tone: medium}
  - {name: OM, label: other measures, tone: low}
  - {name: none, label: no measure required, tone: none}
matrix:
  axes: [severity, exposure + occurrence + avoidance]
  cells:
    - {low: [4, 3], high: [4, 4], risk_class: SIL 1}
    - {low: [4, 5], high: [4, 7], risk_class: SIL 2}
    - {low: [4, 8], high: [4, 10], risk_class: SIL 2}
    - {low: [4, 11], high: [4, 13], risk_class: SIL 3}
    - {low: [4, 14], high: [4, 15], risk_class: SIL 3}
    - {low: [3, 3], high: [3, 4], risk_class: none}
    - {low: [3, 5], high: [3, 7], risk_class: OM}
    - {low: [3, 8], high: [3, 10], risk_class: SIL 1}
    - {low: [3, 11], high: [3, 13], risk_class: SIL 2}
    - {low: [3, 14], high: [3, 15], risk_class: SIL 3}
    - {low: [2, 3], high: [2, 4], risk_class: none}
    - {low: [2, 5], high: [2, 7], risk_class: none}
    - {low: [2, 8], high: [2, 10], risk_class: OM}
    - {low: [2, 11], high: [2, 13], risk_class: SIL 1}
    - {low: [2, 14], high: [2, 15], risk_class: SIL 2}
    - {low: [1, 3], high: [1, 4], risk_class: none}
    - {low: [1, 5], high: [1, 7], risk_class: none}
    - {low: [1, 8], high: [1, 10], risk_class: none}
    - {low: [1, 11], high: [1, 13], risk_class: OM}
    - {low: [1, 14], high: [1, 15], risk_class: SIL 1}
rules:
  - name: a measure is required
    when: class >= OM
scales:
  severity:
    name: Severity
    symbol: Se
    levels:
      - {value: 1, description: An injury that first aid heals}
      - {value: 2, description: An injury that a doctor heals}
      - {value: 3, description: "A lasting injury, such as a lost finger"}
      - {value: 4, description: "Death, or loss of an eye or a limb"}
  exposure:
    name: Exposure
    symbol: Fr
    levels:
      - {value: 1, description: Very seldom and briefly}
      - {value: 2, description: Less than yearly}
      - {value: 3, description: Between yearly and fortnightly}
      - {value: 4, description: Between fortnightly and daily}
      - {value: 5, description: Daily or more}
  occurrence:
    name: Probability
    symbol: Pr
    levels:
      - {value: 1, description: Negligible}
      - {value: 2, description: Rare}
      - {value: 3, description: Possible}
      - {value: 4, description: Likely}
      - {value: 5, description: Very likely}
  avoidance:
    name: Avoidance
    symbol: Av
    strict: true
    levels:
      - {value: 1, description: Harm can usually be avoided}
      - {value: 3, description: Harm can seldom be avoided}
      - {value: 5, description: Harm cannot be avoided}
