title: Flow FMEA
description: "Breaks in supply, with safety stocks and lead times."
columns:
  - {key: item, title: Flow or step}
  - supplier
  - mode
  - cause
  - effect
  - detection_control
  - occurrence
  - severity
  - detection
  - score
  - safety_stock
  - lead_time
  - action
  - owner
  - due
