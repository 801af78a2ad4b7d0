"""Moved to `_report/style.py` and `_report/fitting.py`."""

from fmeca._report.fitting import label
from fmeca._report.style import ACCENT, FONTS, INK, MUTED, RULE, TONES, WASH

__all__ = ["ACCENT", "FONTS", "INK", "MUTED", "RULE", "TONES", "WASH", "label"]
