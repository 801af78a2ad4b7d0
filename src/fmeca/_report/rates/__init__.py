"""The parts of the sections on criticality, FMEDA and allocation."""
