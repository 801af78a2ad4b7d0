name: aiag-vda-msr
title: "AIAG & VDA monitoring and system response"
description: Action Priority from severity, frequency in use and monitoring.
method: ap
priority_table: msr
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
    name: Frequency
    symbol: F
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
    name: Monitoring
    symbol: M
    levels:
      - {value: 1, description: Always caught in time and made safe}
      - {value: 2, description: Almost always caught in time and made safe}
      - {value: 3, description: Very likely caught in time and made safe}
      - {value: 4, description: Likely caught in time and made safe}
      - {value: 5, description: Caught in most operating conditions}
      - {value: 6, description: Caught only at start-up or in a periodic test}
      - {value: 7, description: Caught in few operating conditions}
      - {value: 8, description: "Seldom caught, or the response is unreliable"}
      - {value: 9, description: Hardly ever caught in time}
      - {value: 10, description: Not monitored}
