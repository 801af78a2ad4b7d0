title: BS 5760-5 frequency worksheet
description: From an item's rate to each level's share of the system's failures.
sort: [ref]
totals: [frequency, contribution]
columns:
  - {key: ref, group: Failure}
  - item
  - mode
  - {key: code, title: Entry code}
  - severity
  - {key: rate, group: Factors}
  - modifier
  - share
  - effect_probability
  - time_at_risk
  - {key: frequency, group: Frequencies and contributions}
  - contribution
  - item_frequency
  - item_contribution
  - parent_frequency
  - parent_contribution
