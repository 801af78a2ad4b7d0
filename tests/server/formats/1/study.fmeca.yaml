format: 1
plan: {}
profile:
  name: rpn
  scales:
    severity:
      levels:
        - value: 1
          description: Nobody notices anything
        - value: 2
          description: A flaw that few users notice
        - value: 3
          description: A flaw that many users notice
        - value: 4
          description: A flaw that annoys most users
        - value: 5
          description: A secondary function is impaired
        - value: 6
          description: A secondary function is lost
        - value: 7
          description: The main function is impaired
        - value: 8
          description: The main function is lost
        - value: 9
          description: A law or regulation is breached, or danger comes with a warning
        - value: 10
          description: People are endangered without warning
      name: Severity
      symbol: S
    occurrence:
      levels:
        - value: 1
          description: Ruled out by the design or process
        - value: 2
          description: Not seen in long use of the same solution
        - value: 3
          description: Isolated cases in similar solutions
        - value: 4
          description: Rare, with proven prevention
        - value: 5
          description: Now and then, with reasonable prevention
        - value: 6
          description: Recurring, with partial prevention
        - value: 7
          description: Frequent, or a new solution with little prevention
        - value: 8
          description: Very frequent, or a new use with unproven prevention
        - value: 9
          description: To be expected; prevention misses this cause
        - value: 10
          description: All but certain; nothing prevents it
      name: Occurrence
      symbol: O
    detection:
      levels:
        - value: 1
          description: Always found, or cannot go on undetected
        - value: 2
          description: Found at its cause by a proven automatic check
        - value: 3
          description: Found on the spot by a proven check
        - value: 4
          description: Found later by a proven check
        - value: 5
          description: Usually found by a proven test or measurement
        - value: 6
          description: Usually found by a person's inspection
        - value: 7
          description: May be found by a test that is not yet proven
        - value: 8
          description: May be found by a spot check
        - value: 9
          description: Found only by chance
        - value: 10
          description: Nothing looks for it
      name: Detection
      symbol: D
  title: Risk priority number, 1 to 10
  description: "Severity × occurrence × detection."
  rules:
    - when: S >= 9
      name: grave effect
    - when: RPN >= 100
      name: high score
scenarios:
  - id: S_e3f0677383
    name: Winter
items:
  - id: I_22b794538a
    name: Pump
  - id: I_1ee06fbd1b
    name: Motor
  - id: I_ca035243ae
    name: Skid
  - id: I_027d2bdf0d
    name: Pump
    parent: I_ca035243ae
    rate: {value: 1.2e-07, unit: fit}
functions:
  - id: F_b0728388ee
    text: Deliver 40 l/min
    item: I_027d2bdf0d
failures:
  - id: F_7eda6070d2
    text: seal leaks
    function: F_b0728388ee
  - id: F_a528416bdf
    text: Oil on the floor
    severity: 9
  - id: F_84de57bcec
    text: Worn seal
  - id: F_3b00513e51
    text: casing cracks
    item: I_22b794538a
  - id: F_e2b83a8863
    text: Frost
  - id: F_46bc0262ff
    text: stalls
    item: I_1ee06fbd1b
  - id: F_99dbe85ec6
    text: No flow
    severity: 5
  - id: F_7b2a0024f2
    text: Overload
  - id: F_50d1165f57
    text: Drip
controls:
  - id: C_f0a1b2eedd
    text: Seal flush
    kind: prevention
  - id: C_c78f72985a
    text: Daily round
    kind: detection
actions:
  - id: A_c0d5cb2074
    text: Fit a double seal
    owner: Test lab
    due: "2027-03-31"
    status: open
safety_functions:
  - id: safety_function
    name: Stop on leak
    sil: 2
common_causes:
  - id: common_cause
    name: Frost
    modes: [F_7eda6070d2, F_3b00513e51]
    beta: 0.1
allocations:
  - id: allocation
    allocated: 0.001
lines:
  - id: L_860528d18e
    mode: F_7eda6070d2
    cause: F_84de57bcec
    effects: [F_a528416bdf]
    occurrence: 3
    detection: 6
    controls: [C_f0a1b2eedd, C_c78f72985a]
    actions: [A_c0d5cb2074]
    revised:
      occurrence: 2
    local_effect: F_50d1165f57
    scenario: S_e3f0677383
    rates:
      share: 0.6
    safety:
      "":
        behaviour: dangerous
    details:
      test_method: Pressure test
    fields:
      Référence: "no"
  - id: L_675ee3f60e
    mode: F_3b00513e51
    cause: F_e2b83a8863
    effects: [F_a528416bdf]
    occurrence: 2
    detection: 6
  - id: L_cd91fc39e3
    mode: F_46bc0262ff
    cause: F_7b2a0024f2
    effects: [F_99dbe85ec6]
    occurrence: 2
    detection: 4
waivers:
  - id: waiver
    rule: action-missing
    reason: Bunded
    line: L_675ee3f60e
