"""The audit. Every module in `rules` registers its rules with `@rule`."""
