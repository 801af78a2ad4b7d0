name: amdec-4x4
title: "AMDEC, 4 × 4"
description: "Criticality C = F × G, each from 1 to 4."
method: rpn
score_name: C
classes:
  - {name: "7-16", label: act at once, tone: high, from_score: 7}
  - {name: "4-6", label: improve where useful, tone: medium, from_score: 4}
  - {name: "1-3", label: no action, tone: low, from_score: 0}
rules:
  - name: act at once
    when: C >= 7
scales:
  severity:
    name: Severity
    symbol: G
    levels:
      - {value: 1, description: "A nuisance; the function goes on"}
      - {value: 2, description: The function is impaired}
      - {value: 3, description: The function is lost}
      - {value: 4, description: "People are endangered, or a law is breached"}
  occurrence:
    name: Frequency
    symbol: F
    levels:
      - {value: 1, description: Very rare}
      - {value: 2, description: Rare}
      - {value: 3, description: Occasional}
      - {value: 4, description: Frequent}
