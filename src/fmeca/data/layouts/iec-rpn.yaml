title: "IEC 60812, by risk"
description: The lines from the highest score down.
sort: [-score]
columns:
  - severity
  - occurrence
  - detection
  - score
  - {key: item, title: Component}
  - mode
  - effect
