name: bs-5760
title: BS 5760-5 criticality matrix
description: "Severity × frequency, each from 1 to 5, in four classes."
method: matrix
classes:
  - {name: D, label: very high risk, tone: critical, from_score: 20}
  - {name: C, label: high risk, tone: high, from_score: 10}
  - {name: B, label: moderate risk, tone: medium, from_score: 6}
  - {name: A, label: acceptable, tone: low, from_score: 0}
rules:
  - name: beyond acceptable
    when: class >= B
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, description: Negligible}
      - {value: 2, description: Minor}
      - {value: 3, description: Major}
      - {value: 4, description: Critical}
      - {value: 5, description: Catastrophic}
  occurrence:
    name: Frequency
    symbol: F
    levels:
      - {value: 1, description: Not expected in the whole life}
      - {value: 2, description: Rare}
      - {value: 3, description: Occasional}
      - {value: 4, description: Frequent}
      - {value: 5, description: All but certain}
consequence_scales:
  equipment:
    name: Equipment
    symbol: ""
    levels:
      - {value: 1, description: No damage}
      - {value: 2, description: Damage that routine upkeep mends}
      - {value: 3, description: Damage that needs a major repair}
      - {value: 4, description: A subsystem is destroyed}
      - {value: 5, description: The system is destroyed}
  mission:
    name: Mission
    symbol: ""
    levels:
      - {value: 1, description: No loss of output}
      - {value: 2, description: Under 10 % of output is lost}
      - {value: 3, description: "10 to 40 % of output is lost"}
      - {value: 4, description: "40 to 80 % of output is lost"}
      - {value: 5, description: All output is lost}
  people:
    name: People
    symbol: ""
    levels:
      - {value: 1, description: Nobody is hurt}
      - {value: 2, description: First aid is enough}
      - {value: 3, description: An injury that heals}
      - {value: 4, description: A lasting injury}
      - {value: 5, description: Death}
  enterprise:
    name: Enterprise
    symbol: ""
    levels:
      - {value: 1, description: No cost worth noting}
      - {value: 2, description: A cost within the running budget}
      - {value: 3, description: A clear loss of money or custom}
      - {value: 4, description: A lasting loss of standing}
      - {value: 5, description: The enterprise is at stake}
