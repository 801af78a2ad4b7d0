# The content of the example workbook. scripts/make_example.py lays it out.
#
# cause:  [cause, prevention, O, detection control, D]
# action: [action, owner, due date, cost, status, kind]
# after:  [S, O, D] after action
# typed:  a score typed over its formula. Each "Planted" comment marks a mistake for the audit.
head:
  Title: Design FMEA, hot-water circulation pump set CP-40
  Document number: DFMEA-CP40-01
  Revision: C
  Date: 2026-11-20
  Prepared by: Pump design
  Approved by: Engineering manager
  Subject: "Close-coupled centrifugal pump set: 400 l/min at 32 m, water up to 90 °C, 4 kW"
  Scope: Hydraulics, seal, shaft, motor, drive and base. Site pipework is excluded.
items:
  Impeller:
    Deliver 400 ± 30 l/min at 32 m head:
      - {mode: Flow below 370 l/min, effect: Process runs hot at reduced output, S: 7, causes: [
          {cause: [Cavitation erodes the vane inlets above 80 °C, NPSH margin of 0.5 m at rated flow, 6, Cold-water NPSH test, 6],
           action: [Enlarge the impeller eye for a 1.5 m margin at 90 °C, Hydraulics, 2027-03-12, 14000, Open, Prevention], after: [7, 2, 6]},
          {cause: [Wear-ring gap opens with magnetite in the water, Hardened ring pair, 4, "500 h test with seeded water", 3]},
          {cause: [Casting core shift narrows the passages, Core prints toleranced on the drawing, 3, Curve test of first articles, 2]}]}
      - {mode: No flow, effect: Circulation stops and the process trips, S: 8, causes: [
          {cause: [Impeller nut unwinds when the motor runs backwards, Nut locked with adhesive, 4, Reverse-run test when cold, 6],
           action: [Key the impeller and fit a tab washer, Pump design, 2026-09-18, 1800, Completed, Prevention], after: [8, 1, 6]},
          {cause: [Weld slag from new pipework jams the vanes, 6 mm free passage; strainer named in the manual, 3, Solids passage test, 4]}]}
    Keep vibration under 2.8 mm/s:
      - {mode: Rotor out of balance, effect: Noise and shortened bearing life, S: 5, causes: [
          {cause: [Impeller is trimmed to duty after balancing, Drawing calls for grade G6.3 after trimming, 3, Vibration test at three diameters, 3]},
          # Planted: Excel has turned the entry "4/5" into a date.
          {cause: [Scale breaks away from one vane, Water hardness limit in the manual, 2026-05-04, Hard-water endurance test, 5]}]}
  Casing:
    Contain water at 10 bar and 90 °C:
      - {mode: Casing cracks, effect: Hot water sprays on people nearby, S: 10, causes: [
          {cause: [Water hammer when a check valve slams, Wall sized for 1.5 times rated pressure, 3, Static test at 15 bar, 6],
           action: [Change from grey to ductile iron and prove it with pressure pulses, Materials, 2027-02-26, 22000, Open, Prevention], after: [10, 1, 3]},
          {cause: [Pipe strain overloads the discharge flange, Nozzle loads checked by finite elements, 2, Flange load test to twice the limit, 3],
           action: [Print the allowed nozzle loads on the outline drawing, Pump design, 2026-08-28, 400, Completed, Prevention], after: [10, 1, 3]},
          # Planted: a grave failure with no action.
          {cause: [Trapped water freezes in storage and starts a crack, Drain plug at the lowest point, 3, None, 9]}]}
      - {mode: Cover joint weeps, effect: Water drips on the floor, S: 4, causes: [
          {cause: [O-ring takes a set after thermal cycling, Peroxide-cured EPDM, 3, "1,000 cycles from 20 to 90 °C", 3]},
          {cause: [Mineral grease used on assembly swells the O-ring, Silicone grease named on the drawing, 4, Immersion test of the O-ring, 5]}]}
    Let air out on filling:
      - {mode: Air stays in the seal chamber, effect: Seal fails within weeks of start-up, S: 6, causes: [
          {cause: [Vent is not at the top when mounted vertically, Layout reviewed for horizontal mounting only, 6, Filling trial with a clear cover, 4],
           action: [Add a second vent boss, Pump design, 2027-01-29, 3500, Open, Prevention], after: [6, 2, 4]}]}
  Mechanical seal:
    Leak less than 5 ml/h for 20,000 h:
      - {mode: Seal faces shatter, effect: Hot water sprays on people nearby, S: 10, causes: [
          {cause: ["Faces run dry, then are quenched by returning water", Warning label, 5, Dry-run test of 30 s, 6],
           action: [Stop the drive on low power and fit a splash guard, Controls, 2027-02-12, 9500, Open, Mitigation], after: [8, 2, 4]},
          # Planted: a better test cannot make the effect less severe.
          {cause: [Stationary face is chipped on assembly, Lead-in chamfer and fitting sleeve, 3, Visual check of prototypes, 7],
           action: [Add an air-leak test after assembly, Test lab, 2027-01-22, 4200, Open, Detection], after: [7, 3, 2]}]}
      - {mode: Leak above 5 ml/h, effect: Water drips on the floor, S: 4, causes: [
          {cause: [Magnetite scores the carbon face, Flush hole from the discharge side, 7, "500 h test with seeded water", 4],
           action: [Use silicon carbide for both faces, Pump design, 2027-03-05, 6000, Open, Prevention], after: [4, 3, 4]},
          {cause: [Deposits clog the spring, Single open coil spring, 4, Hard-water endurance test, 5]},
          {cause: [Tolerance stack leaves the spring too long, Worst-case stack calculated, 2, Working length measured on prototypes, 3]}]}
      - {mode: Bellows hardens and splits, effect: Pump must be stopped for repair, S: 7, causes: [
          # Planted: 7 x 4 x 7 is 196, and the typed 96 hides it below the threshold.
          {cause: [Water treatment chemicals attack the rubber, Supplier's compatibility table, 4, Immersion test in plain water only, 7], typed: 96}]}
  Shaft:
    Carry 14 N·m at 2,900 rpm:
      - {mode: Shaft breaks, effect: Circulation stops and the process trips, S: 8, causes: [
          {cause: [Fatigue at the shoulder when run far below rated flow, Fillet of 1 mm; safety factor 1.6, 3, "200 h run at a tenth of rated flow", 5],
           action: [Open the fillet to 2.5 mm and roll it, Pump design, 2026-10-09, 1200, Completed, Prevention], after: [8, 2, 5]},
          {cause: [Chloride pitting under the seal starts a crack, Duplex stainless steel, 2, Corrosion test of coupons, 5]}]}
    Hold the seal faces within 0.05 mm:
      - {mode: Shaft deflects too far, effect: Seal fails within weeks of start-up, S: 6, causes: [
          {cause: [Radial thrust against a closed valve, Overhang limited by calculation, 3, Probe measurement along the curve, 3]},
          # Planted: a good detection rating with no control behind it.
          {cause: [Shaft is bent when the set is lifted by it, Lifting eye at the centre of gravity, 3, "", 2]}]}
  Bearings:
    Support the rotor for 25,000 h:
      - {mode: Bearing seizes, effect: Circulation stops and the process trips, S: 8, causes: [
          {cause: [Heat along the shaft ages the grease, Standard lithium grease, 5, Temperature survey at 90 °C, 4],
           action: [Change to polyurea grease rated for 150 °C, Motor design, 2026-10-30, 900, Completed, Prevention], after: [8, 2, 4]},
          # Planted: nobody owns this action.
          {cause: [Seal leakage runs along the shaft into the bearing, Drain hole in the lantern, 4, Spray test, 5],
           action: [Fit a flinger ring ahead of the bearing, "", "", 700, Open, Prevention], after: [8, 2, 5]}]}
      - {mode: Raceways pit, effect: Noise and shortened bearing life, S: 5, causes: [
          {cause: [Drive currents discharge through the balls, Shielded motor cable, 6, Shaft voltage measurement, 5],
           action: [Fit a shaft earthing ring, Motor design, 2027-04-16, 5200, Open, Prevention], after: [5, 2, 5]},
          {cause: [Standby set is shaken by its running neighbour, Weekly changeover in the drive's program, 3, None, 6]},
          {cause: [Axial thrust rises as the balance holes block, Bearing sized for blocked holes, 2, Thrust measurement, 3]}]}
  Motor:
    Give 4 kW without pause at 40 °C ambient:
      - {mode: Winding burns out, effect: Circulation stops and the process trips, S: 8, causes: [
          {cause: [Own fan cools too little at low speed, Thermistors in the winding, 3, Heat run at 20 Hz, 2]},
          {cause: [Voltage peaks on a long cable break down the insulation, Inverter-grade wire, 4, Surge test with 10 m of cable, 6],
           action: [Test with 100 m of cable and specify a filter, Test lab, 2027-02-05, 3800, Open, Prevention], after: [8, 2, 3]},
          {cause: [Condensation collects during standby, Drain holes and double impregnation, 3, Damp heat test, 4]}]}
      # Planted: this effect has severity 8 everywhere else.
      - {mode: Motor does not start, effect: Circulation stops and the process trips, S: 6, causes: [
          {cause: [Rust binds the wear ring after long storage, Stainless wear ring, 3, Start after 12 weeks of wet storage, 4]}]}
    Keep touchable parts safe:
      - {mode: Frame becomes live, effect: Electric shock, S: 10, causes: [
          {cause: [Water enters the terminal box by the cable gland, IP55 box with glands facing down, 2, Water jet test, 2],
           action: [Supply the gland fitted rather than loose, Pump design, 2026-09-04, 600, Completed, Prevention], after: [10, 1, 2]},
          # Planted: this action is long overdue.
          {cause: [Paint under the earth screw breaks the bond, Masking note on the drawing, 3, Bond test of prototypes, 4],
           action: [Machine the earth pad and fit a serrated washer, Motor design, 2026-06-30, 800, Open, Prevention], after: [10, 1, 4]}]}
  Speed drive:
    Hold the set pressure within 0.2 bar:
      - {mode: Speed hunts, effect: Valves chatter and temperature swings, S: 5, causes: [
          {cause: [Default gain is too high for a small loop, Gain chosen by simulation, 5, Step test on two loop sizes, 3]},
          {cause: [Motor cable couples noise into the sensor line, "4-20 mA signal in a shielded pair", 3, Immunity test, 3]}]}
      - {mode: Runs at full speed unasked, effect: Relief valve lifts and water is lost, S: 7, causes: [
          # Planted: 7 x 4 x 2 is 56, not 28.
          {cause: [A broken sensor wire reads as zero pressure, None, 4, Found only in the field, 8],
           action: [Treat under 3.6 mA as a fault and hold a safe speed, Controls, 2027-01-15, 2500, Open, Detection], after: [7, 4, 2], typed_after: 28},
          {cause: [Scale blocks the sensor port, Flush diaphragm sensor, 2, Hard-water endurance test, 5]}]}
    Restart within 10 s of a power cut:
      - {mode: Stays stopped, effect: Circulation stops and the process trips, S: 8, causes: [
          {cause: [Undervoltage fault latches after a short dip, Automatic reset with three tries, 3, Voltage dip test, 2]},
          {cause: [Settings are corrupted by a cut during saving, Two copies with checksums, 2, "10,000 random power cuts", 2]}]}
    Stop when the flow is shut off:
      - {mode: Keeps running against closed valves, effect: Water boils in the casing and may scald, S: 9, causes: [
          {cause: [Low-flow power limit is wrong for a trimmed impeller, One limit for all diameters, 5, Closed-valve test at full diameter only, 7],
           action: [Learn the limit at commissioning and add a casing thermostat, Controls, 2027-03-26, 11000, Open, Prevention], after: [9, 2, 3]}]}
  Base and guard:
    Keep fingers from turning parts:
      - {mode: Guard is left off, effect: Fingers are caught by the shaft, S: 9, causes: [
          {cause: [Guard must be removed to see the seal, Warning label, 5, Service trial, 5],
           action: [Use a perforated guard with captive screws, Pump design, 2026-10-16, 2100, Completed, Prevention], after: [9, 2, 5]}]}
    Hold the set still:
      - {mode: Base resonates, effect: Noise and shortened bearing life, S: 5, causes: [
          {cause: [First mode at 41 Hz lies within the speed range, Modal analysis on a rigid floor, 5, Run-up test, 2]},
          {cause: [Foot bolts work loose, Wedge-locking washers, 2, Torque check after the endurance test, 4]}]}
