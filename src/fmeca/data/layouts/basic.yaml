title: Worksheet
description: The columns that nearly every FMEA has.
columns:
  - item
  - function
  - mode
  - effect
  - severity
  - cause
  - occurrence
  - detection_control
  - detection
  - score
  - action
  - owner
  - due
  - status
  - revised_severity
  - revised_occurrence
  - revised_detection
  - revised_score
