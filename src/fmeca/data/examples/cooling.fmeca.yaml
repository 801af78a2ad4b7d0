format: 1
plan:
  title: Cooling skid
  kind: design
  subject: A closed water loop that cools a test cell
  purpose: Find the modes that cause most loss of cooling.
  assumptions: The rates are invented for this example. Do not use them for a real design.
  period: One year of continuous running
  mission_time: 8760.0
profile:
  name: bs-5760
  scales:
    severity:
      levels:
        - value: 1
          description: Negligible
        - value: 2
          description: Minor
        - value: 3
          description: Major
        - value: 4
          description: Critical
        - value: 5
          description: Catastrophic
      name: Severity
      symbol: S
    occurrence:
      levels:
        - value: 1
          description: Not expected in the whole life
          up_to: 1.0e-07
        - value: 2
          description: Rare
          up_to: 1.0e-06
        - value: 3
          description: Occasional
          up_to: 3.0e-06
        - value: 4
          description: Frequent
          up_to: 1.0e-05
        - value: 5
          description: All but certain
      name: Frequency
      symbol: F
  method: matrix
  title: BS 5760-5 criticality matrix
  description: "Severity × frequency, each from 1 to 5, in four classes."
  classes:
    - name: D
      label: very high risk
      tone: critical
      from_score: 20.0
    - name: C
      label: high risk
      tone: high
      from_score: 10.0
    - name: B
      label: moderate risk
      tone: medium
      from_score: 6.0
    - name: A
      label: acceptable
      tone: low
      from_score: 0.0
  rules:
    - when: class >= C
      name: high risk
  plot:
    bands:
      - risk_class: D
        shape: stepped
        points: [[4, 1.0e-05], [5, 3.0e-06]]
      - risk_class: C
        shape: straight
        points: [[2, 1.0e-05], [5, 1.0e-07]]
      - risk_class: B
        shape: straight
        points: [[1, 3.0e-06], [5, 1.0e-08]]
items:
  - id: I1
    name: Circulation
    ref: "1"
  - id: I2
    name: Pump
    ref: "1.1"
    parent: I1
    rate: {value: 1.2e-05, unit: million_hours}
  - id: I3
    name: Motor
    ref: "1.2"
    parent: I1
    rate: {value: 6.5e-06, unit: million_hours}
  - id: I4
    name: Hose
    ref: "1.3"
    parent: I1
    quantity: 4.0
    rate: {value: 4.0e-07, unit: million_hours}
  - id: I5
    name: Heat rejection
    ref: "2"
  - id: I6
    name: Fan
    ref: "2.1"
    parent: I5
    quantity: 2.0
    rate: {value: 3.0e-06, unit: million_hours}
  - id: I7
    name: Radiator
    ref: "2.2"
    parent: I5
    rate: {value: 1.2e-06, unit: million_hours}
  - id: I8
    name: Control
    ref: "3"
  - id: I9
    name: Temperature sensor
    ref: "3.1"
    parent: I8
    rate: {value: 1.5e-06, unit: million_hours}
  - id: I10
    name: Mixing valve
    ref: "3.2"
    parent: I8
    rate: {value: 2.4e-06, unit: million_hours}
functions:
  - id: U1
    text: Move 120 l/min of water
    item: I2
  - id: U2
    text: Turn the pump at 2,900 rpm
    item: I3
  - id: U3
    text: Carry water at 4 bar
    item: I4
  - id: U4
    text: Blow air through the radiator
    item: I6
  - id: U5
    text: Reject 30 kW
    item: I7
  - id: U6
    text: Measure the supply to 1 K
    item: I9
  - id: U7
    text: "Hold the supply at 25 °C"
    item: I10
failures:
  - id: F1
    text: Water on the floor
    severity: 3
  - id: F2
    text: Seal leaks
    function: U1
  - id: F3
    text: Grit in the water
  - id: F4
    text: Dry running at start-up
  - id: F5
    text: Cooling is lost and the test stops
    severity: 4
  - id: F6
    text: Bearing seizes
    function: U1
  - id: F7
    text: Grease washed out
  - id: F8
    text: Cooling is weak on hot days
    severity: 2
  - id: F9
    text: Impeller worn
    function: U1
  - id: F10
    text: Cavitation
  - id: F11
    text: Winding open
    function: U2
  - id: F12
    text: Insulation aged
  - id: F13
    text: Runs slow
    function: U2
  - id: F14
    text: One phase lost
  - id: F15
    text: Weeps
    function: U3
  - id: F16
    text: Clamp loose
  - id: F17
    text: Bursts
    function: U3
  - id: F18
    text: Chafing on the frame
  - id: F19
    text: Stops
    function: U4
  - id: F20
    text: Bearing worn
  - id: F21
    text: Fouled
    function: U5
  - id: F22
    text: Dust on the fins
  - id: F23
    text: Tube leaks
    function: U5
  - id: F24
    text: Corrosion
  - id: F25
    text: The cell overheats with no warning
    severity: 5
  - id: F26
    text: Reads low
    function: U6
  - id: F27
    text: Probe slips from its pocket
  - id: F28
    text: The cell runs too cold
    severity: 1
  - id: F29
    text: Reads high
    function: U6
  - id: F30
    text: Lead broken
  - id: F31
    text: Stuck on bypass
    function: U7
  - id: F32
    text: Scale on the stem
  - id: F33
    text: Stuck on radiator
    function: U7
  - id: F34
    text: Actuator failed
actions:
  - id: A1
    text: Fit a standby pump with automatic changeover
    kind: mitigation
    owner: Design office
    due: Next shutdown
    status: open
  - id: A2
    text: Replace the hoses with steel pipe
    kind: prevention
    owner: Maintenance
    due: Next shutdown
    status: open
  - id: A3
    text: Add a separate over-temperature switch
    kind: mitigation
    owner: Controls
    due: Next shutdown
    status: open
lines:
  - id: L1
    mode: F2
    cause: F3
    effects: [F1]
    occurrence: 3
    actions: [A1]
    rates:
      share: 0.5
  - id: L2
    mode: F2
    cause: F4
    effects: [F1]
    occurrence: 3
    actions: [A1]
    rates:
      share: 0.5
  - id: L3
    mode: F6
    cause: F7
    effects: [F5]
    occurrence: 3
    actions: [A1]
    rates:
      share: 0.2
  - id: L4
    mode: F9
    cause: F10
    effects: [F8]
    occurrence: 2
    rates:
      share: 0.3
      time_at_risk: 0.25
  - id: L5
    mode: F11
    cause: F12
    effects: [F5]
    occurrence: 3
    actions: [A1]
    rates:
      share: 0.4
  - id: L6
    mode: F13
    cause: F14
    effects: [F8]
    occurrence: 3
    rates:
      share: 0.6
      effect_probability: 0.5
  - id: L7
    mode: F15
    cause: F16
    effects: [F1]
    occurrence: 3
    actions: [A2]
    rates:
      share: 0.85
      modifier: 2.0
  - id: L8
    mode: F17
    cause: F18
    effects: [F5]
    occurrence: 2
    actions: [A2]
    rates:
      share: 0.15
      modifier: 2.0
  - id: L9
    mode: F19
    cause: F20
    effects: [F8]
    occurrence: 3
    rates:
      share: 1.0
      time_at_risk: 0.25
  - id: L10
    mode: F21
    cause: F22
    effects: [F8]
    occurrence: 2
    rates:
      share: 0.75
      time_at_risk: 0.25
  - id: L11
    mode: F23
    cause: F24
    effects: [F1]
    occurrence: 2
    rates:
      share: 0.25
  - id: L12
    mode: F26
    cause: F27
    effects: [F25]
    occurrence: 2
    actions: [A3]
    rates:
      share: 0.3
      effect_probability: 0.4
  - id: L13
    mode: F29
    cause: F30
    effects: [F28]
    occurrence: 3
    rates:
      share: 0.7
  - id: L14
    mode: F31
    cause: F32
    effects: [F5]
    occurrence: 3
    actions: [A3]
    rates:
      share: 0.45
  - id: L15
    mode: F33
    cause: F34
    effects: [F28]
    occurrence: 3
    rates:
      share: 0.55
