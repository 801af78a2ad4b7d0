title: "AIAG & VDA process FMEA"
description: "Process item, step and work element, with Action Priority."
method: ap
columns:
  - {key: parent, title: Process item, group: Structure analysis}
  - {key: item, title: Process step}
  - {key: cause_item, title: Work element}
  - {key: effect_function, title: Function of the process item, group: Function analysis}
  - {key: function, title: Function of the process step}
  - {key: cause_function, title: Function of the work element}
  - {key: effect, title: Failure effect, group: Failure analysis}
  - severity
  - mode
  - {key: cause, title: Failure cause}
  - {key: prevention, group: Risk analysis}
  - occurrence
  - detection_control
  - detection
  - class
  - special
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
