title: Risk analysis of a medical device
description: "ISO 14971: from hazard to harm, with the risk before and after its controls."
columns:
  - {key: code, group: From hazard to harm}
  - item
  - {key: mode, title: Hazard or failure mode, width: 24}
  - {key: cause, title: Sequence of events}
  - {key: next_effect, title: Hazardous situation}
  - {key: effect, title: Harm}
  - {key: severity, group: Initial risk}
  - {key: "rating:p1", width: 8}
  - {key: "rating:p2", width: 8}
  - {key: occurrence, width: 8}
  - score
  - class
  - {key: action, title: Risk control, group: Control of the risk}
  - measure
  - status
  - {key: evidence, title: Verification}
  - {key: revised_severity, group: Residual risk}
  - {key: "revised_rating:p1", width: 8}
  - {key: "revised_rating:p2", width: 8}
  - {key: revised_occurrence, width: 8}
  - revised_score
  - revised_class
  - {key: justification, title: Benefit-risk analysis}
