name: rpn-5
title: Risk priority number, 1 to 5
description: "Severity × occurrence × detection."
method: rpn
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, description: No effect worth noting}
      - {value: 2, description: "A nuisance; the function goes on"}
      - {value: 3, description: The function is impaired}
      - {value: 4, description: The function is lost}
      - {value: 5, description: "People are endangered, or a law is breached"}
  occurrence:
    name: Occurrence
    symbol: O
    levels:
      - {value: 1, description: Not expected in the whole life}
      - {value: 2, description: Rare}
      - {value: 3, description: Occasional}
      - {value: 4, description: Frequent}
      - {value: 5, description: All but certain}
  detection:
    name: Detection
    symbol: D
    levels:
      - {value: 1, description: Always found in time}
      - {value: 2, description: Usually found in time}
      - {value: 3, description: Found about half of the time}
      - {value: 4, description: Seldom found in time}
      - {value: 5, description: Nothing looks for it}
