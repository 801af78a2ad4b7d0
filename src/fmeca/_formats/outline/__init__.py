"""Bills of materials and lists of process steps."""

from fmeca._formats.outline.reader import Outline, find_outline, no_outline, read_outline

__all__ = ["Outline", "find_outline", "no_outline", "read_outline"]
