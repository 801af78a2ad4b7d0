name: aiag-vda
title: "AIAG & VDA Action Priority"
description: A lookup on three ratings from 1 to 10. Priority H needs an action or a justification.
method: ap
scales:
  severity:
    name: Severity
    symbol: S
    levels:
      - {value: 1, description: Nobody notices anything}
      - {value: 2, description: A flaw that few users notice}
      - {value: 3, description: A flaw that many users notice}
      - {value: 4, description: A flaw that annoys most users}
      - {value: 5, description: A secondary function is impaired}
      - {value: 6, description: A secondary function is lost}
      - {value: 7, description: The main function is impaired}
      - {value: 8, description: The main function is lost}
      - {value: 9, description: "A law or regulation is breached, or danger comes with a warning"}
      - {value: 10, description: People are endangered without warning}
  occurrence:
    name: Occurrence
    symbol: O
    levels:
      - {value: 1, description: Ruled out by the design or process}
      - {value: 2, description: Not seen in long use of the same solution}
      - {value: 3, description: Isolated cases in similar solutions}
      - {value: 4, description: "Rare, with proven prevention"}
      - {value: 5, description: "Now and then, with reasonable prevention"}
      - {value: 6, description: "Recurring, with partial prevention"}
      - {value: 7, description: "Frequent, or a new solution with little prevention"}
      - {value: 8, description: "Very frequent, or a new use with unproven prevention"}
      - {value: 9, description: "To be expected; prevention misses this cause"}
      - {value: 10, description: "All but certain; nothing prevents it"}
  detection:
    name: Detection
    symbol: D
    levels:
      - {value: 1, description: "Always found, or cannot go on undetected"}
      - {value: 2, description: Found at its cause by a proven automatic check}
      - {value: 3, description: Found on the spot by a proven check}
      - {value: 4, description: Found later by a proven check}
      - {value: 5, description: Usually found by a proven test or measurement}
      - {value: 6, description: Usually found by a person's inspection}
      - {value: 7, description: May be found by a test that is not yet proven}
      - {value: 8, description: May be found by a spot check}
      - {value: 9, description: Found only by chance}
      - {value: 10, description: Nothing looks for it}
