"""DOCX and ODT documents, spelt out as XML, and those that must be refused."""

from xml.sax.saxutils import escape
from zipfile import ZipInfo

from support.worksheets import archive

_OOXML = "http://schemas.openxmlformats.org"
_RELATION = f"{_OOXML}/officeDocument/2006/relationships"
WORD = f"{_OOXML}/wordprocessingml/2006/main"
STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"
_OTHERS = (
    f'xmlns:mc="{_OOXML}/markup-compatibility/2006" '
    'xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_OPEN = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {
        "office": "office",
        "style": "style",
        "table": "table",
        "text": "text",
        "draw": "drawing",
        "fo": "xsl-fo-compatible",
    }.items()
)
_TEXT = "application/vnd.oasis.opendocument.text"

HEADER = "Failure mode|Effect|S|Cause|O|D|RPN"
LINES = f"""{HEADER}
Chain slips|Rider falls|8|Worn sprocket|3|4|96
Tyre bursts|Ride ends|5|Glass|4|6|120"""


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{escape(text)}</w:t></w:r>"


def paragraph(content, look=""):
    """`content` is a text, or XML if it starts with a tag. So it is in the functions below."""
    return f"<w:p><w:pPr>{look}</w:pPr>{content if content[:1] == '<' else run(content)}</w:p>"


def heading(text, level=1):
    return paragraph(text, f'<w:pStyle w:val="Heading{level}"/>')


def cell(content, look=""):
    is_block = content.startswith(("<w:p>", "<w:tbl>"))
    return f"<w:tc><w:tcPr>{look}</w:tcPr>{content if is_block else paragraph(content)}</w:tc>"


def row(cells, look=""):
    """`cells` is a list, or texts between bars."""
    cells = cells.split("|") if isinstance(cells, str) else cells
    inner = "".join(c if c.startswith("<w:tc>") else cell(c) for c in cells)
    return f"<w:tr><w:trPr>{look}</w:trPr>{inner}</w:tr>"


def table(rows, widths=()):
    rows = rows.splitlines() if isinstance(rows, str) else rows
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    inner = "".join(r if r[0] == "<" and isinstance(r, str) else row(r) for r in rows)
    return f"<w:tbl><w:tblGrid>{grid}</w:tblGrid>{inner}</w:tbl>"


def docx_parts(body, namespace=WORD, **parts):
    """`parts` may give the XML within "styles", "numbering" and "header"."""

    def relations(targets):
        listed = (
            f'<Relationship Id="{k}" Type="{_RELATION}/{k}" Target="{t}"/>' for k, t in targets
        )
        return f"<Relationships>{''.join(listed)}</Relationships>"

    contents = {"document": f"<w:body>{body}</w:body>", **parts}
    return {
        "_rels/.rels": relations([("officeDocument", "word/document.xml")]),
        "word/_rels/document.xml.rels": relations((kind, f"{kind}.xml") for kind in parts),
    } | {
        f"word/{kind}.xml": f'<w:{kind} xmlns:w="{namespace}" {_OTHERS}>{xml}</w:{kind}>'
        for kind, xml in contents.items()
    }


def docx(*blocks, **parts):
    return archive(docx_parts("".join(blocks), **parts))


def odt_cell(content, about=""):
    is_block = content.startswith(("<text:p", "<text:list", "<table:table>"))
    inner = content if is_block else f"<text:p>{content}</text:p>"
    return f"<table:table-cell {about}>{inner}</table:table-cell>"


def odt_row(cells, about=""):
    cells = cells.split("|") if isinstance(cells, str) else cells
    ready = ("<table:table-cell", "<table:covered")
    inner = "".join(c if c.startswith(ready) else odt_cell(c) for c in cells)
    return f"<table:table-row {about}>{inner}</table:table-row>"


def odt_table(rows):
    rows = rows.splitlines() if isinstance(rows, str) else rows
    inner = "".join(r if r[0] == "<" and isinstance(r, str) else odt_row(r) for r in rows)
    return f"<table:table>{inner}</table:table>"


def fodt(*blocks, styles=""):
    return (
        f'<office:document {_OPEN} office:mimetype="{_TEXT}">'
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:text>{''.join(blocks)}</office:text></office:body></office:document>"
    ).encode()


def odt(*blocks, styles="", mimetype=_TEXT, **parts):
    kind = ZipInfo("mimetype")
    return archive({kind: mimetype, "content.xml": fodt(*blocks, styles=styles), **parts})


def refusal_cases():
    """Name, part of the refusal, and a function that makes the file from a number of lines."""
    long, size = "x" * 131_073, "unpacks to more than the limit of 100 MB"
    cells, columns, nesting = "limit of 500000", "limit is 1024 columns", "the limit of 16"
    texts = "more paragraphs than the limit of 1000000"

    def word(last):
        return lambda count: docx(table([HEADER, *[row("Leaks|7|3")] * count, last()]))

    def writer(last):
        return lambda count: odt(odt_table([HEADER, *[odt_row("Leaks|7|3")] * count, last()]))

    def nested(wrap):
        inner = "x"
        for _level in range(17):
            inner = wrap([[inner]])
        return [inner]

    repeated = 'table:number-{}-repeated="900000"'.format
    return [
        ("size.docx", size, lambda count: docx(" " * 101 * 1024**2)),
        ("cells.docx", cells, word(lambda: row(["<w:tc></w:tc>"] * 1000) * 501)),
        ("columns.docx", columns, word(lambda: ["1"] * 1025)),
        ("length.docx", "131072 characters", word(lambda: [long])),
        ("nesting.docx", nesting, word(lambda: nested(table))),
        ("paragraphs.docx", texts, lambda count: docx(paragraph("x") * 1_000_001)),
        ("paragraphs.odt", texts, lambda count: odt("<text:p>x</text:p>" * 1_000_001)),
        ("size.odt", size, lambda count: odt(" " * 101 * 1024**2)),
        ("cells.odt", cells, writer(lambda: odt_row("1|2", repeated("rows")))),
        ("columns.odt", columns, writer(lambda: [odt_cell("1", repeated("columns"))])),
        ("length.odt", "131072 characters", writer(lambda: [long])),
        ("nesting.odt", nesting, writer(lambda: nested(odt_table))),
    ]
