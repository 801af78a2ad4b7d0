format: 1
plan:
  title: Cooling-water pump station
  kind: system
  subject: A pump station with a duty pump and a standby pump
  purpose: Find what can stop the cooling water in spite of the standby pump.
  scope: From the intake screen to the delivery flange. The mains supply is outside.
  approach: bottom_up
  depth: Station, assemblies and parts
  assumptions: The rates are invented for this example. Do not use them for a real design.
  period: One month between inspections
  mission_time: 720.0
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
items:
  - id: station
    name: Pump station
    ref: "1"
  - id: intake
    name: Intake
    ref: "1.1"
    parent: station
  - id: screen
    name: Screen
    ref: "1.1.1"
    parent: intake
    part_number: SC-500
    rate: {value: 8.0e-06, unit: million_hours}
    interfaces:
      - to: pump-a
        text: water
      - to: pump-b
        text: water
  - id: pumps
    name: Pump pair
    ref: "1.2"
    parent: station
    redundancy:
      - kind: parallel
        unprotected: [pumps-leak]
  - id: pump-a
    name: Duty pump
    ref: "1.2.1"
    parent: pumps
    part_number: CP-120
    rate: {value: 9.0e-05, unit: million_hours}
    interfaces:
      - to: main
        text: water
  - id: pump-b
    name: Standby pump
    ref: "1.2.2"
    parent: pumps
    part_number: CP-120
    rate: {value: 9.0e-05, unit: million_hours}
    interfaces:
      - to: main
        text: water
  - id: control
    name: Switchboard
    ref: "1.3"
    parent: station
  - id: breaker
    name: Main breaker
    ref: "1.3.1"
    parent: control
    part_number: CB-63
    rate: {value: 1.5e-06, unit: million_hours}
    interfaces:
      - to: pump-a
        text: "400 V"
      - to: pump-b
        text: "400 V"
  - id: delivery
    name: Delivery
    ref: "1.4"
    parent: station
  - id: main
    name: Rising main
    ref: "1.4.1"
    parent: delivery
    rate: {value: 8.0e-07, unit: million_hours}
    interfaces:
      - to: relief
        text: pressure
  - id: relief
    name: Relief valve
    ref: "1.4.2"
    parent: delivery
    part_number: RV-25
    rate: {value: 3.0e-06, unit: million_hours}
functions:
  - id: f-station
    text: Supply cooling water to the process
    item: station
    standard: "120 m³/h at 3 bar"
  - id: f-intake
    text: Lead clean water to the pumps
    item: intake
  - id: f-screen
    text: Hold back debris
    item: screen
    standard: Over 5 mm
  - id: f-pumps
    text: Raise the water, with either pump
    item: pumps
  - id: f-pump-a
    text: Pump in normal service
    item: pump-a
    standard: "120 m³/h"
  - id: f-pump-b
    text: Take over from the duty pump
    item: pump-b
    standard: Within 10 s
  - id: f-control
    text: Power and start the pumps
    item: control
  - id: f-breaker
    text: Carry the supply
    item: breaker
    standard: "63 A"
  - id: f-delivery
    text: Carry the water to the process
    item: delivery
  - id: f-main
    text: Hold the pressure
    item: main
    standard: "10 bar"
  - id: f-relief
    text: Open on a pressure surge
    item: relief
    standard: At 6 bar
failures:
  - id: no-cooling
    text: The process overheats and shuts down
    severity: 8
  - id: flood
    text: The pump house floods
    severity: 6
  - id: unguarded
    text: The main has no guard against surges
    severity: 4
  - id: no-water
    text: No water is delivered
    function: f-station
  - id: spill
    text: Water escapes
    function: f-station
  - id: starved
    text: Too little water reaches the pumps
    function: f-intake
  - id: blocked
    text: Blocked
    function: f-screen
  - id: C1
    text: Leaves in autumn
  - id: torn
    text: Torn
    function: f-screen
  - id: C2
    text: Corrosion
  - id: debris
    text: The impellers wear faster
    severity: 3
  - id: pumps-stop
    text: Neither pump delivers
    function: f-pumps
  - id: pumps-leak
    text: A pump leaks
    function: f-pumps
  - id: a-seized
    text: Seizes
    function: f-pump-a
  - id: C3
    text: Silt in the bearings
  - id: a-motor
    text: Motor burns out
    function: f-pump-a
  - id: C4
    text: Damp windings
  - id: a-seal
    text: Seal leaks
    function: f-pump-a
  - id: C5
    text: Worn faces
  - id: b-seized
    text: Seizes
    function: f-pump-b
  - id: b-motor
    text: Motor burns out
    function: f-pump-b
  - id: b-seal
    text: Seal leaks
    function: f-pump-b
  - id: no-power
    text: No power to the pumps
    function: f-control
  - id: tripped
    text: Trips without a fault
    function: f-breaker
  - id: C6
    text: Aged trip unit
  - id: lost
    text: Water is lost on the way
    function: f-delivery
  - id: burst
    text: Bursts
    function: f-main
  - id: C7
    text: Pressure surge
  - id: stuck
    text: Stuck shut
    function: f-relief
  - id: C8
    text: Scale on the seat
controls:
  - id: K1
    text: Flow meter with alarm
    kind: detection
  - id: K2
    text: Sump level switch
    kind: detection
  - id: K3
    text: Daily round
    kind: detection
  - id: K4
    text: Monthly inspection
    kind: detection
  - id: K5
    text: Overload relay with alarm
    kind: detection
  - id: K6
    text: Relief valve
    kind: prevention
  - id: K7
    text: Yearly bench test
    kind: detection
actions:
  - id: A1
    text: Run the standby pump every week
    kind: detection
    owner: Operations
    due: "2027-03-31"
    status: open
common_causes:
  - id: silt
    name: Silt after a flood
    modes: [a-seized, b-seized]
    beta: 0.1
  - id: damp
    name: Damp in the pump house
    modes: [a-motor, b-motor]
    beta: 0.05
lines:
  - id: L1
    mode: no-water
    effects: [no-cooling]
    occurrence: 3
    detection: 2
    controls: [K1]
    symptom: Low-flow alarm
  - id: L2
    mode: spill
    effects: [flood]
    occurrence: 4
    detection: 3
    controls: [K2]
    symptom: Water on the floor
  - id: L3
    mode: starved
    effects: [no-water]
    occurrence: 3
    detection: 2
    controls: [K1]
  - id: L4
    mode: blocked
    cause: C1
    effects: [starved]
    occurrence: 3
    detection: 3
    controls: [K3]
    symptom: Low level behind the screen
    rates:
      share: 0.25
  - id: L5
    mode: torn
    cause: C2
    effects: [debris]
    occurrence: 3
    detection: 5
    controls: [K4]
    rates:
      share: 0.75
  - id: L6
    mode: pumps-stop
    effects: [no-water]
    occurrence: 2
    detection: 2
    controls: [K1]
  - id: L7
    mode: pumps-leak
    effects: [spill]
    occurrence: 4
    detection: 3
    controls: [K2]
  - id: L8
    mode: a-seized
    cause: C3
    effects: [pumps-stop]
    occurrence: 5
    detection: 2
    controls: [K5]
    symptom: Motor overload trip
    rates:
      share: 0.5
  - id: L9
    mode: a-motor
    cause: C4
    effects: [pumps-stop]
    occurrence: 4
    detection: 2
    controls: [K5]
    symptom: Motor overload trip
    rates:
      share: 0.3
  - id: L10
    mode: a-seal
    cause: C5
    effects: [pumps-leak]
    occurrence: 4
    detection: 3
    controls: [K3]
    symptom: Water on the floor
    rates:
      share: 0.2
  - id: L11
    mode: b-seized
    cause: C3
    effects: [pumps-stop]
    occurrence: 5
    detection: 8
    controls: [K4]
    actions: [A1]
    hidden: true
    rates:
      share: 0.5
  - id: L12
    mode: b-motor
    cause: C4
    effects: [pumps-stop]
    occurrence: 4
    detection: 8
    controls: [K4]
    actions: [A1]
    hidden: true
    rates:
      share: 0.3
  - id: L13
    mode: b-seal
    cause: C5
    effects: [pumps-leak]
    occurrence: 4
    detection: 3
    controls: [K3]
    symptom: Water on the floor
    rates:
      share: 0.2
  - id: L14
    mode: no-power
    effects: [no-water]
    occurrence: 2
    detection: 2
    controls: [K1]
  - id: L15
    mode: tripped
    cause: C6
    effects: [no-power]
    occurrence: 2
    detection: 2
    controls: [K1]
    symptom: Panel lamps are dark
    rates:
      share: 1.0
  - id: L16
    mode: lost
    effects: [no-water, spill]
    occurrence: 2
    detection: 2
    controls: [K1]
  - id: L17
    mode: burst
    cause: C7
    effects: [lost]
    occurrence: 2
    detection: 3
    controls: [K6, K2]
    symptom: Water on the floor
    rates:
      share: 1.0
  - id: L18
    mode: stuck
    cause: C8
    effects: [unguarded]
    occurrence: 3
    detection: 8
    controls: [K7]
    hidden: true
    rates:
      share: 1.0
