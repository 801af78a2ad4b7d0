format: 2
plan: {}
profile:
  name: worksheet
  scales:
    severity:
      levels:
        - value: 1
        - value: 10
      name: Severity
      symbol: S
    occurrence:
      levels:
        - value: 1
        - value: 10
      name: Occurrence
      symbol: O
    detection:
      levels:
        - value: 1
        - value: 10
      name: Detection
      symbol: D
  rules:
    - when: RPN > 50
      source: "\"An RPN above 50 needs action.\""
  class_name: Zone
failures:
  - id: M1
    text: Leaks
  - id: M2
    text: Sticks
  - id: C1
    text: Worn seat
  - id: C2
    text: Scale
  - id: E1
    text: Wet floor
    severity: 4
  - id: E2
    text: No flow
    severity: 6
lines:
  - id: L1
    mode: M1
    cause: C1
    effects: [E1]
    occurrence: 3
    detection: 5
    source: {row: 3, stated: {severity: 4, occurrence: 3, detection: 5}}
  - id: L2
    mode: M2
    cause: C2
    effects: [E2]
    occurrence: 2
    detection: 3
    source: {row: 4, stated: {severity: 6, occurrence: 2, detection: 3}}
reading:
  file: valve.tex
  tables:
    - header_rows: [2]
      columns:
        - {letter: A, header: Failure mode, key: mode}
        - {letter: B, header: Effect, key: effect}
        - {letter: C, header: Cause, key: cause}
        - {letter: D, header: Severity, key: severity}
        - {letter: E, header: Occurrence, key: occurrence}
        - {letter: F, header: Detection, key: detection}
  assumptions:
    - text: "The file states no scale for these ratings, so they are taken to run from {0} to {1}: {2}."
      values: [1, 10, "Severity, Occurrence, Detection"]
    - text: "The file asks for action at {0} ({1})."
      values: ["RPN > 50", "\"An RPN above 50 needs action.\""]
  profile_inferred: true
  parts:
    - row: 2
      last_row: 4
      table: 1
      line: 4
