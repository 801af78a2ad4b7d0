"""The house style as Word styles, so that a company can restyle the file in one place."""

from typing import Any

from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from fmeca._model.i18n import language
from fmeca._report.paper import BODY_SIZE
from fmeca._report.style import ACCENT, INK, MUTED, WASH

# Size, colour, bold, and the space before and after. Styles that Word lacks are added.
_STYLES = {
    "Normal": (BODY_SIZE, INK, False, 0, 6),
    "Title": (22, INK, True, 0, 12),
    "Subtitle": (9, ACCENT, True, 0, 4),
    "Heading 1": (14, ACCENT, True, 18, 6),
    "Heading 2": (10.5, INK, True, 12, 4),
    "Heading 3": (BODY_SIZE, INK, True, 10, 3),
    "TOC Heading": (14, ACCENT, True, 0, 8),
    "toc 1": (BODY_SIZE, INK, True, 6, 2),
    "toc 2": (BODY_SIZE, INK, False, 0, 1),
    "Caption": (BODY_SIZE, INK, True, 6, 3),
    "List Bullet": (BODY_SIZE, INK, False, 0, 4),
    "Header": (7.5, MUTED, False, 0, 0),
    "Footer": (7.5, MUTED, False, 0, 0),
    "Note": (8, MUTED, False, 0, 6),
    "Warning": (BODY_SIZE, INK, False, 4, 8),
    "Formula": (8.5, INK, False, 4, 8),
    "Table Text": (BODY_SIZE, INK, False, 2, 2),
    "Gap": (3, INK, False, 0, 4),
}
_LOCALES = {"en": "en-GB", "fr": "fr-FR"}


def set_styles(file: WordFile) -> None:
    for name, (size, colour, bold, before, after) in _STYLES.items():
        style = _blank_style(file, name)
        style.font.name = "Consolas" if name == "Formula" else "Arial"
        style.font.size, style.font.bold = Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour[1:].upper())
        if name in ("Warning", "Formula"):
            shade = f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="{WASH[1:]}"/>'
            style.element.get_or_add_pPr().append(parse_xml(shade))
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
    file.styles["Caption"].paragraph_format.keep_with_next = True
    file.styles["toc 2"].paragraph_format.left_indent = Pt(12)
    for name in ("Header", "Footer"):
        file.styles[name].paragraph_format.tab_stops.clear_all()
    for each in file.styles.element.iter(qn("w:lang")):
        each.set(qn("w:val"), _LOCALES[language()])


def _blank_style(file: WordFile, name: str) -> Any:
    """Without the template's theme fonts and colours, which would win over ours."""
    styles = file.styles
    style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    for look in style.element.findall(qn("w:rPr")):
        style.element.remove(look)
    return style
