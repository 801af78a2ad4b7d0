"""The whole page: head, contents and body, with nothing to fetch."""

from base64 import b64encode
from collections.abc import Iterable
from hashlib import sha256
from importlib.resources import files

from fmeca._model.i18n import _, language
from fmeca._report import style
from fmeca._report.document import Block, Document, Section, Table, walk
from fmeca._report.html.blocks import BlockWriter, facts, image
from fmeca._report.html.cells import classes, escaped
from fmeca._report.html.worksheet import Worksheet

_FEWEST_FOR_CONTENTS = 3
_NOTHING_FETCHED = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def html_page(title: str, blocks: Iterable[Block], subtitle: str = "") -> bytes:
    """Any blocks as a page that stands alone."""
    return write_html(Document(title, tuple(blocks), subtitle))


def write_html(document: Document) -> bytes:
    tables = (block for block in walk(document.blocks) if isinstance(block, Table))
    worksheet = next((Worksheet(each) for each in tables if each.style == "worksheet"), None)
    writer = BlockWriter(worksheet)
    contents, script = _contents(document), _asset("worksheet.js")
    parts = [
        f'<!DOCTYPE html>\n<html lang="{language()}">',
        _head(document, script),
        f"<body{classes('with-contents' if contents else '')}>{contents}<main>",
        _masthead(document),
        writer.blocks(document.blocks),
        _foot(document, writer),
        "</main>",
    ]
    if worksheet is not None:
        parts.append(f'<script type="application/json" id="sheet-data">{worksheet.data()}</script>')
        parts.append(f'<script type="module">{script}</script>')
    return "\n".join([*parts, "</body></html>\n"]).encode()


def _asset(name: str) -> str:
    return (files(__package__) / name).read_text("utf-8")


def _head(document: Document, script: str) -> str:
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"{_NOTHING_FETCHED}; script-src 'sha256-{digest}'"
    return (
        '<head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escaped(document.title)}</title>"
        f"<style>{_house_style(document)}\n{_asset('page.css')}</style></head>"
    )


def _house_style(document: Document) -> str:
    colours = {
        "accent": style.ACCENT,
        "ink": style.INK,
        "muted": style.MUTED,
        "rule": style.RULE,
        "wash": style.WASH,
    }
    rules = [f"@page{{size:{document.paper}}}@page wide{{size:{document.paper} landscape}}"]
    for tone, (fill, text) in style.TONES.items():
        colours[tone] = fill
        rules.append(f".tone-{tone}{{--fill:{fill};--text:{text}}}")
    variables = ";".join(f"--{name}:{colour}" for name, colour in colours.items())
    return f":root{{{variables}}}{''.join(rules)}"


def _contents(document: Document) -> str:
    sections = [block for block in document.blocks if isinstance(block, Section)]
    if len(sections) < _FEWEST_FOR_CONTENTS:
        return ""
    title = escaped(_("Contents"))
    links = "".join(f'<a href="#{escaped(s.key)}">{escaped(s.title)}</a>' for s in sections)
    return f'<nav aria-label="{title}"><b>{title}</b>{links}</nav>'


def _masthead(document: Document) -> str:
    mark = document.confidentiality
    return "".join(
        (
            f"<header>{image(document.logo) if document.logo else ''}",
            f'<p class="mark">{escaped(mark)}</p>' if mark else "",
            f'<p class="kind">{escaped(document.subtitle)}</p>' if document.subtitle else "",
            f"<h1>{escaped(document.title)}</h1>",
            facts(document.control, "control") if document.control else "",
            "</header>",
        )
    )


def _foot(document: Document, writer: BlockWriter) -> str:
    sign_off = writer.table(document.sign_off) if document.sign_off else ""
    note = f'<p class="note">{escaped(document.footer)}</p>' if document.footer else ""
    return f"<footer>{sign_off}{note}</footer>" if sign_off or note else ""
