title: AMDEC worksheet
description: "The French form: frequency, severity and detection, before and after action."
columns:
  - item
  - function
  - mode
  - cause
  - {key: effect, title: Effect}
  - detection_control
  - occurrence
  - severity
  - detection
  - score
  - action
  - owner
  - due
  - revised_occurrence
  - revised_severity
  - revised_detection
  - revised_score
