title: Design FMEA
description: "The classic form, with ratings before and after action."
columns:
  - {key: item, group: Function and failure}
  - function
  - mode
  - effect
  - severity
  - {key: cause, group: Cause and controls}
  - mechanism
  - occurrence
  - prevention
  - detection_control
  - detection
  - score
  - {key: action, group: Action}
  - owner
  - due
  - {key: taken, group: Result}
  - revised_severity
  - revised_occurrence
  - revised_detection
  - revised_score
