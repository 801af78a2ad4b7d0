format: 1
plan:
  title: Workshop hoist
  kind: design
  subject: A 2 t electric chain hoist
  purpose: Check each assembly against its share of the tolerable unreliability.
  assumptions: The rates are invented for this example. Do not use them for a real design.
  period: One year, with 2,000 h of use
  mission_time: 2000.0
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
    name: Drive
    ref: "1"
    mttr: 12.0
  - id: I2
    name: Motor
    ref: "1.1"
    parent: I1
    rate: {value: 8.0e-06, unit: million_hours}
  - id: I3
    name: Gearbox
    ref: "1.2"
    parent: I1
    rate: {value: 3.0e-06, unit: million_hours}
  - id: I4
    name: Brake
    ref: "2"
    mttr: 6.0
  - id: I5
    name: Brake spring
    ref: "2.1"
    parent: I4
    quantity: 6.0
    rate: {value: 1.0e-07, unit: million_hours}
  - id: I6
    name: Release coil
    ref: "2.2"
    parent: I4
    rate: {value: 4.0e-06, unit: million_hours}
  - id: I7
    name: Controls
    ref: "3"
    mttr: 2.0
  - id: I8
    name: Pendant
    ref: "3.1"
    parent: I7
    rate: {value: 6.0e-06, unit: million_hours}
  - id: I9
    name: Contactor
    ref: "3.2"
    parent: I7
    quantity: 2.0
    rate: {value: 2.5e-06, unit: million_hours}
functions:
  - id: U1
    text: Lift 2 t at 4 m/min
    item: I2
  - id: U2
    text: Reduce the speed 80 times
    item: I3
  - id: U3
    text: Close the brake without power
    item: I5
  - id: U4
    text: Open the brake
    item: I6
  - id: U5
    text: Pass on the user's command
    item: I8
  - id: U6
    text: Switch the motor
    item: I9
failures:
  - id: F1
    text: The hoist will not move
    severity: III
  - id: F2
    text: Winding open
    function: U1
  - id: F3
    text: Overheating
  - id: F4
    text: Lifting is slow or noisy
    severity: IV
  - id: F5
    text: Bearing worn
    function: U1
  - id: F6
    text: Dust
  - id: F7
    text: The load drops
    severity: I
  - id: F8
    text: Tooth breaks
    function: U2
  - id: F9
    text: Overload
  - id: F10
    text: Oil leaks
    function: U2
  - id: F11
    text: Seal hardened
  - id: F12
    text: Breaks
    function: U3
  - id: F13
    text: Fatigue
  - id: F14
    text: Open
    function: U4
  - id: F15
    text: Voltage surge
  - id: F16
    text: The hook runs on to the limit switch
    severity: II
  - id: F17
    text: Button sticks
    function: U5
  - id: F18
    text: Dirt
  - id: F19
    text: Cable breaks
    function: U5
  - id: F20
    text: Pulled by the user
  - id: F21
    text: Contacts welded
    function: U6
  - id: F22
    text: Inching
  - id: F23
    text: Will not close
    function: U6
  - id: F24
    text: Coil open
actions:
  - id: A1
    text: Add a second brake on the drum
    kind: mitigation
    owner: Design office
    due: Next design review
    status: open
allocations:
  - id: B1
    allocated: 0.06
  - id: B2
    severity: I
    allocated: 0.0001
  - id: B3
    severity: II
    allocated: 0.003
  - id: B4
    severity: III
    allocated: 0.036
  - id: B5
    severity: IV
    allocated: 0.02
  - id: B6
    item: I1
    allocated: 0.025
  - id: B7
    item: I1
    severity: I
    allocated: 5.0e-05
  - id: B8
    item: I4
    allocated: 0.01
  - id: B9
    item: I4
    severity: I
    allocated: 5.0e-05
  - id: B10
    item: I7
    allocated: 0.025
  - id: B11
    item: I7
    severity: II
    allocated: 0.003
  - id: B12
    measure: unavailability
    allocated: 0.00025
  - id: B13
    item: I1
    measure: unavailability
    allocated: 0.00015
  - id: B14
    item: I4
    measure: unavailability
    allocated: 5.0e-05
  - id: B15
    item: I7
    measure: unavailability
    allocated: 5.0e-05
lines:
  - id: L1
    mode: F2
    cause: F3
    effects: [F1]
    rates:
      share: 0.4
  - id: L2
    mode: F5
    cause: F6
    effects: [F4]
    rates:
      share: 0.6
  - id: L3
    mode: F8
    cause: F9
    effects: [F7]
    actions: [A1]
    rates:
      share: 0.1
      effect_probability: 0.05
  - id: L4
    mode: F10
    cause: F11
    effects: [F4]
    rates:
      share: 0.9
  - id: L5
    mode: F12
    cause: F13
    effects: [F7]
    actions: [A1]
    rates:
      share: 1.0
      effect_probability: 0.1
  - id: L6
    mode: F14
    cause: F15
    effects: [F1]
    rates:
      share: 1.0
  - id: L7
    mode: F17
    cause: F18
    effects: [F16]
    rates:
      share: 0.1
  - id: L8
    mode: F19
    cause: F20
    effects: [F1]
    rates:
      share: 0.9
  - id: L9
    mode: F21
    cause: F22
    effects: [F16]
    rates:
      share: 0.15
  - id: L10
    mode: F23
    cause: F24
    effects: [F1]
    rates:
      share: 0.85
