"""The fonts at hand, and what they cannot show."""

import unicodedata
from importlib.util import find_spec
from pathlib import Path

import typst

from fmeca._model.i18n import _
from fmeca._report.style import FONTS

_FALLBACKS = (
    "Noto Sans CJK SC",
    "Microsoft YaHei",
    "PingFang SC",
    "Yu Gothic",
    "Malgun Gothic",
    "Noto Sans",
)
_JAPANESE = ("Noto Sans CJK JP", "Yu Gothic", "Hiragino Sans")
_EAST_ASIAN = {"CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH"}
_SAMPLES = 8


def installed_fonts() -> typst.Fonts:
    """The system's fonts and DejaVu, which comes with matplotlib and has Greek and Cyrillic."""
    spec = find_spec("matplotlib")
    folder = Path(spec.origin or "" if spec else "").parent / "mpl-data" / "fonts" / "ttf"
    return typst.Fonts(font_paths=[str(folder)])


def families(fonts: typst.Fonts, characters: set[str]) -> list[str]:
    """In order of preference. Japanese draws many characters unlike Chinese, and kana tell it."""
    japanese = any("\u3041" <= each <= "\u30fa" for each in characters)
    present = set(fonts.families())
    wanted = (*FONTS, *(_JAPANESE if japanese else ()), *_FALLBACKS)
    return [name for name in dict.fromkeys(wanted) if name in present]


def missing_font_message(fonts: typst.Fonts, characters: set[str]) -> str:
    """Names the fonts to install; empty if every character will show."""
    lacking = sorted(_uncovered(fonts, characters))
    if not lacking:
        return ""
    return _(
        "No installed font has these characters, so they show as boxes: {0}. "
        "Install the font {1} and write the document again.",
        ", ".join(f"{each} (U+{ord(each):04X})" for each in lacking[:_SAMPLES]),
        ", ".join(dict.fromkeys(map(_font_for, lacking))),
    )


def _uncovered(fonts: typst.Fonts, characters: set[str]) -> set[str]:
    left = {each for each in characters if each > "\u017f" and each.isprintable()}
    left = {each for each in left if not "\ufe00" <= each <= "\ufe0f"}  # variation selectors
    preferred = families(fonts, characters)
    faces = [each for each in fonts.fonts() if each.path and "Last Resort" not in each.family]
    faces.sort(key=lambda face: (face.family not in preferred, face.weight != 400))
    seen = set()
    for face in faces:
        if left and face.family not in seen:
            seen.add(face.family)
            codes = _codes(face)
            left = {each for each in left if ord(each) not in codes}
    return left


def _codes(face: "typst.FontInfo") -> set[int]:
    from fontTools.ttLib import TTFont, TTLibError

    try:
        with TTFont(face.path, fontNumber=face.index, lazy=True) as font:
            # Reading the names of the glyphs would take most of the time.
            font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))
            return set(font.getBestCmap() or ())
    except (OSError, KeyError, TTLibError):
        return set()


def _font_for(character: str) -> str:
    script = unicodedata.name(character, "").split(" ")[0]
    if script in _EAST_ASIAN or "\u3000" <= character <= "\u30ff":
        return "Noto Sans CJK"
    if unicodedata.category(character)[0] in "LM" and script:
        return f"Noto Sans {script.capitalize()}"
    return "Noto Emoji"
