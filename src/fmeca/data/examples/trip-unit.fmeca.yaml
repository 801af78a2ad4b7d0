format: 1
plan:
  title: Over-temperature trip unit
  kind: fmeda
  subject: A single-channel unit that opens a heater circuit
  purpose: Check the hardware against SIL 2 and, for use in a vehicle, ASIL B.
  assumptions: The rates are invented for this example. Do not use them for a real design.
profile:
  name: mil-1629
  scales:
    severity:
      levels:
        - value: IV
          name: minor
          description: Only unplanned upkeep or repair
          aliases: [mineure, "4"]
        - value: III
          name: marginal
          description: Slight injury or damage; the mission is delayed or impaired
          aliases: [marginale, "3"]
        - value: II
          name: critical
          description: Serious injury or damage; the mission is lost
          aliases: [critique, "2"]
        - value: I
          name: catastrophic
          description: Death, grave injury or loss of the system
          aliases: [catastrophique, "1"]
      name: Severity
      symbol: S
  method: severity
  title: MIL-STD-1629A
  description: Severity categories I (worst) to IV, and probability levels A (likeliest) to E.
  rules:
    - when: S >= I
      name: category I
items:
  - id: I1
    name: Thermistor
    ref: B1
    rate: {value: 4.0e-08, unit: fit}
  - id: I2
    name: Divider resistor
    ref: R1
    quantity: 2.0
    rate: {value: 1.0e-09, unit: fit}
  - id: I3
    name: Microcontroller
    ref: U1
    rate: {value: 1.2e-07, unit: fit}
  - id: I4
    name: Watchdog
    ref: U2
    rate: {value: 1.5e-08, unit: fit}
  - id: I5
    name: Output relay
    ref: K1
    rate: {value: 6.0e-08, unit: fit}
  - id: I6
    name: Status lamp
    ref: H1
    rate: {value: 5.0e-09, unit: fit}
    safety_related: false
functions:
  - id: U1
    text: Sense the temperature
    item: I1
  - id: U2
    text: Scale the signal
    item: I2
  - id: U3
    text: Compare with the limit
    item: I3
  - id: U4
    text: Catch a halted program
    item: I4
  - id: U5
    text: Open the heater circuit
    item: I5
  - id: U6
    text: Show that the unit runs
    item: I6
failures:
  - id: F1
    text: The heater stays on when too hot
    severity: II
  - id: F2
    text: Open
    function: U1
  - id: F3
    text: Lead fatigue
  - id: F4
    text: The heater trips for no reason
    severity: IV
  - id: F5
    text: Short
    function: U1
  - id: F6
    text: Moisture
  - id: F7
    text: Drifts
    function: U1
  - id: F8
    text: Ageing
  - id: F9
    text: Open
    function: U2
  - id: F10
    text: Cracked joint
  - id: F11
    text: Drifts
    function: U2
  - id: F12
    text: Ageing
  - id: F13
    text: Wrong result
    function: U3
  - id: F14
    text: Bit flip
  - id: F15
    text: Halts
    function: U3
  - id: F16
    text: Clock lost
  - id: F17
    text: A later fault would go unseen
    severity: III
  - id: F18
    text: Never fires
    function: U4
  - id: F19
    text: Output stuck
  - id: F20
    text: Fires needlessly
    function: U4
  - id: F21
    text: Timer drift
  - id: F22
    text: Contacts welded
    function: U5
  - id: F23
    text: Inrush current
  - id: F24
    text: Coil open
    function: U5
  - id: F25
    text: Overheating
  - id: F26
    text: No effect on the trip
    severity: IV
  - id: F27
    text: Dark
    function: U6
  - id: F28
    text: Wear
safety_functions:
  - id: SF1
    name: "Trip above 90 °C"
    type: B
    fault_tolerance: 0
    proof_test_interval: 8760.0
    mttr: 8.0
    mrt: 8.0
    sil: 2
  - id: SG1
    name: No unintended heating
    asil: B
    lifetime: 10000.0
lines:
  - id: L1
    mode: F2
    cause: F3
    effects: [F1]
    rates:
      share: 0.6
    safety:
      SF1:
        behaviour: dangerous
        coverage: 0.99
      SG1:
        coverage: 0.99
        violates: true
        second_fault: false
        latent_coverage: 1.0
  - id: L2
    mode: F5
    cause: F6
    effects: [F4]
    rates:
      share: 0.15
    safety:
      SF1:
        behaviour: safe
      SG1:
        violates: false
        second_fault: false
  - id: L3
    mode: F7
    cause: F8
    effects: [F1]
    rates:
      share: 0.25
    safety:
      SF1:
        behaviour: dangerous
        coverage: 0.6
      SG1:
        coverage: 0.6
        violates: true
        second_fault: false
        latent_coverage: 0.9
  - id: L4
    mode: F9
    cause: F10
    effects: [F4]
    rates:
      share: 0.6
    safety:
      SF1:
        behaviour: safe
      SG1:
        violates: false
        second_fault: false
  - id: L5
    mode: F11
    cause: F12
    effects: [F1]
    rates:
      share: 0.4
    safety:
      SF1:
        behaviour: dangerous
      SG1:
        violates: true
        second_fault: false
  - id: L6
    mode: F13
    cause: F14
    effects: [F1]
    rates:
      share: 0.5
    safety:
      SF1:
        behaviour: dangerous
        coverage: 0.9
      SG1:
        coverage: 0.9
        violates: true
        second_fault: false
        latent_coverage: 0.9
  - id: L7
    mode: F15
    cause: F16
    effects: [F4]
    rates:
      share: 0.5
    safety:
      SF1:
        behaviour: safe
      SG1:
        violates: false
        second_fault: false
  - id: L8
    mode: F18
    cause: F19
    effects: [F17]
    rates:
      share: 0.5
    safety:
      SF1:
        behaviour: no_effect
      SG1:
        violates: false
        second_fault: true
        latent_coverage: 0.6
  - id: L9
    mode: F20
    cause: F21
    effects: [F4]
    rates:
      share: 0.5
    safety:
      SF1:
        behaviour: safe
      SG1:
        violates: false
        second_fault: false
  - id: L10
    mode: F22
    cause: F23
    effects: [F1]
    rates:
      share: 0.2
    safety:
      SF1:
        behaviour: dangerous
        coverage: 0.9
      SG1:
        coverage: 0.9
        violates: true
        second_fault: false
        latent_coverage: 1.0
  - id: L11
    mode: F24
    cause: F25
    effects: [F4]
    rates:
      share: 0.8
    safety:
      SF1:
        behaviour: safe
      SG1:
        violates: false
        second_fault: false
  - id: L12
    mode: F27
    cause: F28
    effects: [F26]
    rates:
      share: 1.0
    safety:
      SF1:
        behaviour: no_effect
      SG1:
        violates: false
        second_fault: false
