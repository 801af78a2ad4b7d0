name: iso-14971
title: ISO 14971 risk analysis
description: "Risk is the severity of a harm and its probability, which may be given as P1 × P2. The standard sets no scales and no limits of acceptance: these scales are our example."
method: rpn
score_name: Risk
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, name: negligible, description: Brief discomfort or nuisance, aliases: [S1, négligeable]}
      - {value: 2, name: minor, description: An injury that heals without medical care, aliases: [S2, mineure]}
      - {value: 3, name: serious, description: An injury that needs medical care, aliases: [S3, grave]}
      - {value: 4, name: critical, description: "A lasting injury, or danger to life", aliases: [S4, critique]}
      - {value: 5, name: catastrophic, description: Death, aliases: [S5, catastrophique]}
  p1:
    name: Probability of the situation
    symbol: P1
    levels:
      - {value: 0, description: Never}
      - {value: 0.000001, description: "1 in 1,000,000"}
      - {value: 0.00001, description: "1 in 100,000"}
      - {value: 0.0001, description: "1 in 10,000"}
      - {value: 0.001, description: "1 in 1,000"}
      - {value: 0.01, description: "1 in 100"}
      - {value: 0.1, description: "1 in 10"}
      - {value: 1, description: "Every time"}
  p2:
    name: Probability that it does harm
    symbol: P2
    levels:
      - {value: 0, description: Never}
      - {value: 0.000001, description: "1 in 1,000,000"}
      - {value: 0.00001, description: "1 in 100,000"}
      - {value: 0.0001, description: "1 in 10,000"}
      - {value: 0.001, description: "1 in 1,000"}
      - {value: 0.01, description: "1 in 100"}
      - {value: 0.1, description: "1 in 10"}
      - {value: 1, description: "Every time"}
  occurrence:
    name: Probability of harm
    symbol: P
    levels:
      - {value: 1, name: improbable, description: "Up to 1 in 1,000,000 uses", up_to: 0.000001, aliases: [P1]}
      - {value: 2, name: remote, description: "Up to 1 in 100,000 uses", up_to: 0.00001, aliases: [P2, rare]}
      - {value: 3, name: occasional, description: "Up to 1 in 10,000 uses", up_to: 0.0001, aliases: [P3, occasionnelle]}
      - {value: 4, name: probable, description: "Up to 1 in 1,000 uses", up_to: 0.001, aliases: [P4]}
      - {value: 5, name: frequent, description: "More than 1 in 1,000 uses", aliases: [P5, fréquente]}
