"""The house style: the colours and fonts of every document, chart and workbook."""

from fmeca._model.profile import Tone

ACCENT, INK, MUTED, RULE, WASH = "#1f4e79", "#1c2630", "#5b6875", "#d5dbe1", "#f3f5f8"
TONES: dict[Tone, tuple[str, str]] = {
    "none": ("#ffffff", INK),
    "low": ("#dcebf5", "#14324a"),
    "medium": ("#fbe7a8", "#4a3a00"),
    "high": ("#f0a762", "#3d1c00"),
    "critical": ("#a6322b", "#ffffff"),
}
"""The fill and the text colour of each tone."""
FONTS = ("Liberation Sans", "Arial", "Helvetica", "DejaVu Sans")
