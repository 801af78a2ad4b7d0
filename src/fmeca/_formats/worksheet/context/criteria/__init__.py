"""The decision rules, bands of scores and risk matrix that a file states."""
