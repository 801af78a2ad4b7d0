title: "MIL-STD-1629A, task 102"
description: Criticality analysis.
columns:
  - {key: code, title: Identification number}
  - item
  - function
  - mode
  - cause
  - {key: scenario, title: Mission phase}
  - {key: severity, title: Severity class}
  - rate_source
  - {key: effect_probability, title: Effect probability β}
  - {key: share, title: Mode share α}
  - {key: rate, title: Failure rate λp}
  - time
  - criticality
  - item_criticality
  - remarks
