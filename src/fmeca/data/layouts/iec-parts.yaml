title: "IEC 60812, by part type"
description: "Each mode of a part type, with the places where that type is used."
group_by: [part_number, mode]
sort: [part_number, mode, item]
columns:
  - {key: part_number, title: Part type}
  - {key: item, title: Places used}
  - mode
