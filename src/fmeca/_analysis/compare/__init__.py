"""Comparing and merging versions of a study."""
