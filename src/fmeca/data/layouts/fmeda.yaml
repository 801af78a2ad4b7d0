title: FMEDA worksheet
description: "Each part's rate, split by mode, behaviour and diagnostic coverage."
totals: [frequency]
columns:
  - {key: item, title: Part}
  - function
  - rate
  - mode
  - share
  - effect
  - behaviour
  - coverage
  - frequency
