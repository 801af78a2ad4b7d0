"""How sure the ranking and the totals are."""
