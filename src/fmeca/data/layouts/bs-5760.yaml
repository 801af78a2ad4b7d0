title: BS 5760-5 worksheet
description: "Modes with their symptoms, effects, compensation and rates."
columns:
  - ref
  - item
  - function
  - {key: code, title: Entry code}
  - mode
  - cause
  - symptom
  - local_effect
  - {key: effect, title: Effect on output}
  - compensation
  - severity
  - rate
  - rate_source
  - {key: action, title: Recommendations}
