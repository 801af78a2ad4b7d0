"""The failure net: how failures lead to each other, across the levels of a study."""
