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
  - id: S_108cf56cb0
    name: Winter
items:
  - id: I_7686db4167
    name: Pump
  - id: I_5d7e29071f
    name: Motor
  - id: I_08022723e2
    name: Skid
  - id: I_7d7ec4d5d4
    name: Pump
    parent: I_08022723e2
    rate: {value: 1.2e-07, unit: fit}
functions:
  - id: F_96630fedfd
    text: Deliver 40 l/min
    item: I_7d7ec4d5d4
failures:
  - id: F_3d378bea7d
    text: seal leaks
    function: F_96630fedfd
  - id: F_09e4a767b3
    text: Oil on the floor
    severity: 9
  - id: F_2c6dd88a28
    text: Worn seal
  - id: F_539399018c
    text: casing cracks
    item: I_7686db4167
  - id: F_56656de935
    text: Frost
  - id: F_fcd6f92172
    text: stalls
    item: I_5d7e29071f
  - id: F_b29e4130f7
    text: No flow
    severity: 5
  - id: F_ea8e43cfbe
    text: Overload
  - id: F_e11992868e
    text: Drip
controls:
  - id: C_499de3c7cf
    text: Seal flush
    kind: prevention
  - id: C_baa170b54d
    text: Daily round
    kind: detection
actions:
  - id: A_7cd528a9e4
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
    modes: [F_3d378bea7d, F_539399018c]
    beta: 0.1
allocations:
  - id: allocation
    allocated: 0.001
lines:
  - id: L_fc956d61cc
    mode: F_3d378bea7d
    cause: F_2c6dd88a28
    effects: [F_09e4a767b3]
    occurrence: 3
    detection: 6
    controls: [C_499de3c7cf, C_baa170b54d]
    actions: [A_7cd528a9e4]
    revised:
      occurrence: 2
    local_effect: F_e11992868e
    scenario: S_108cf56cb0
    rates:
      share: 0.6
    safety:
      "":
        behaviour: dangerous
    details:
      test_method: Pressure test
    fields:
      Référence: "no"
  - id: L_874178c4d6
    mode: F_539399018c
    cause: F_56656de935
    effects: [F_09e4a767b3]
    occurrence: 2
    detection: 6
  - id: L_61901e61aa
    mode: F_fcd6f92172
    cause: F_ea8e43cfbe
    effects: [F_b29e4130f7]
    occurrence: 2
    detection: 4
waivers:
  - id: waiver
    rule: action-missing
    reason: Bunded
    line: L_874178c4d6
