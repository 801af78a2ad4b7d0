"""From failure rates to frequencies, their sums, FMEDA figures and allocation."""
