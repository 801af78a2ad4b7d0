"""Bills of materials and lists of process steps."""

from fmeca._formats.outline.reader import Outline, read_outline

__all__ = ["Outline", "read_outline"]
