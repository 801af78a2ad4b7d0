name: arpn
title: Additive risk priority number
description: Severity + occurrence + detection on logarithmic scales, each step a factor of about 3. Set your own threshold.
method: arpn
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, description: The least harm that counts}
      - {value: 2, description: Harm about 3 times that of level 1}
      - {value: 3, description: Harm about 10 times that of level 1}
      - {value: 4, description: Harm about 30 times that of level 1}
      - {value: 5, description: Harm about 100 times that of level 1}
      - {value: 6, description: Harm about 300 times that of level 1}
      - {value: 7, description: "Harm about 1,000 times that of level 1"}
      - {value: 8, description: "Harm about 3,000 times that of level 1"}
  occurrence:
    name: Occurrence
    symbol: O
    levels:
      - {value: 1, description: "Up to once in 100,000 years", up_to: 1.14155e-09}
      - {value: 2, description: "Up to once in 30,000 years", up_to: 3.80518e-09}
      - {value: 3, description: "Up to once in 10,000 years", up_to: 1.14155e-08}
      - {value: 4, description: "Up to once in 3,000 years", up_to: 3.80518e-08}
      - {value: 5, description: "Up to once in 1,000 years", up_to: 1.14155e-07}
      - {value: 6, description: Up to once in 300 years, up_to: 3.80518e-07}
      - {value: 7, description: Up to once in 100 years, up_to: 1.14155e-06}
      - {value: 8, description: Up to once in 30 years, up_to: 3.80518e-06}
      - {value: 9, description: Up to once in 10 years, up_to: 1.14155e-05}
      - {value: 10, description: More than once in 10 years}
  detection:
    name: Detection
    symbol: D
    levels:
      - {value: 1, description: About 1 in 30 goes unnoticed}
      - {value: 2, description: About 1 in 10 goes unnoticed}
      - {value: 3, description: About 1 in 3 goes unnoticed}
      - {value: 4, description: Nearly all go unnoticed}
