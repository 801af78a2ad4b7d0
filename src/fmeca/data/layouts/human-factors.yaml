title: Human factors FMEA
description: "Errors at each step, rated for people and for equipment."
columns:
  - {key: item, title: Step}
  - people_group
  - attention
  - {key: mode, title: Error mode}
  - cause
  - {key: "severity:people", title: Risk to people}
  - {key: "severity:equipment", title: Risk to equipment}
  - severity
  - {key: action, title: Countermeasure}
  - measure
