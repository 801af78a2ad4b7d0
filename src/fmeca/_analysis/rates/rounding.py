"""Comparing computed figures with limits, without being misled by binary rounding."""


def exceeds(value: float, limit: float) -> bool:
    """0.1 + 0.2 does not exceed 0.3."""
    return value > limit * (1 + 1e-9)


def settled(value: float) -> float:
    """A figure without the noise that could put an exact 90 % under its limit."""
    return float(f"{value:.12g}")
