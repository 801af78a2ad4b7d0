title: "IEC 60812, by component"
description: "Each component's modes, with actions and their evidence."
columns:
  - {key: item, title: Component}
  - mode
  - effect
  - severity
  - action
  - due
  - evidence
