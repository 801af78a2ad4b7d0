title: "AIAG & VDA design FMEA"
description: "Three levels of structure and function, with Action Priority."
method: ap
columns:
  - {key: parent, title: Next higher level, group: Structure analysis}
  - {key: item, title: Focus element}
  - {key: cause_item, title: Next lower level}
  - {key: effect_function, group: Function analysis}
  - {key: function, title: Function of the focus element}
  - cause_function
  - {key: effect, title: Failure effect, group: Failure analysis}
  - severity
  - mode
  - {key: cause, title: Failure cause}
  - {key: prevention, group: Risk analysis}
  - occurrence
  - detection_control
  - detection
  - class
  - {key: prevention_action, group: Optimisation}
  - detection_action
  - owner
  - {key: due, title: Target date}
  - status
  - evidence
  - completed
  - revised_severity
  - revised_occurrence
  - revised_detection
  - revised_class
  - remarks
