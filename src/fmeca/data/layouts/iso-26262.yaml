title: Hazard analysis and risk assessment
description: "ISO 26262: each hazardous event with its ASIL, safety goal and safe state."
columns:
  - {key: code, group: Hazard}
  - item
  - function
  - {key: mode, title: Hazard or malfunction}
  - {key: scenario, title: Operational situation, width: 22}
  - {key: effect, title: Hazardous event}
  - {key: severity, group: Risk}
  - "rating:exposure"
  - "rating:controllability"
  - class
  - {key: action, title: Safety goal, group: Goal}
  - {key: compensation, title: Safe state}
  - remarks
