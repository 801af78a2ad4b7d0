title: "MIL-STD-1629A, task 101"
description: Failure mode and effects analysis.
columns:
  - {key: code, title: Identification number}
  - item
  - function
  - mode
  - cause
  - {key: scenario, title: Mission phase}
  - local_effect
  - next_effect
  - effect
  - {key: detection_control, title: Detection method}
  - compensation
  - {key: severity, title: Severity class}
  - remarks
