title: Maintenance FMEA
description: "A maintenance task for each mode, with hidden failures marked."
columns:
  - item
  - function
  - mode
  - cause
  - effect
  - hidden
  - severity
  - occurrence
  - detection_control
  - detection
  - score
  - maintenance_task
  - maintenance_interval
  - spares
  - action
  - owner
  - due
