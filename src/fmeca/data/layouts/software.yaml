title: Software FMEA
description: "Software units, with the provisions that answer each mode."
columns:
  - {key: parent, title: Hierarchy}
  - {key: item, title: Software unit}
  - mode
  - cause
  - {key: effect, title: Consequence}
  - {key: prevention, title: Design provision}
  - compensation
  - closure
