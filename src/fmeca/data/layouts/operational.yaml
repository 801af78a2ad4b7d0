title: Operational FMEA
description: "Functions in each operating mode, with effects on subsystem and system."
columns:
  - ref
  - function
  - {key: scenario, title: Operating mode}
  - mode
  - cause
  - detection_control
  - {key: local_effect, title: Effect on the subsystem}
  - {key: effect, title: Effect on the system}
  - rate
  - severity
  - {key: action, title: Measures}
  - remarks
