"""Fuzz the readers of DOCX and ODT. The first byte picks a part, and the rest replaces it."""

import re
import sys
from pathlib import Path
from random import Random

import atheris
from harness import audit, fuzz, save_and_read_back

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from support import word_files as word
from support.worksheets import archive

ROWS = "Failure mode|S|O\nLeaks|7|3\n||2"
VALUES = [
    b"",
    b"0",
    b"-1",
    b"2",
    b"3",
    b"1025",
    b"99999",
    b"4294967296",
    b"nan",
    b"restart",
    b"end",
]
WORD_TAGS = (
    "gridSpan gridBefore vMerge hMerge cellMerge cellDel del ins vanish strike numId ilvl "
    "outlineLvl pStyle rStyle basedOn sym checkBox listEntry result showingPlcHdr altChunk sdt "
    "txbxContent tbl tr tc p r t trPr pPr fldSimple lvl start startOverride abstractNumId"
)
OPEN_TAGS = (
    "table:table table:table-row table:table-cell table:covered-table-cell table:table-column "
    "text:list text:list-item text:section text:section-source text:h text:span text:p text:note "
    "draw:frame draw:text-box draw:object office:document office:master-styles style:style"
)
COUNTS = ["columns-repeated", "rows-repeated", "columns-spanned", "rows-spanned"]
ELEMENT = re.compile(rb"(?=(<([\w:]+)[^<>]*?(?:/>|>.*?</\2>)))")


def targets():
    """Each is a seed, and how to make a document of what has become of it."""
    listed = word.paragraph("", '<w:numPr><w:numId w:val="1"/></w:numPr>')
    merged = word.cell("Jams", '<w:gridSpan w:val="2"/><w:vMerge w:val="restart"/>')
    rows = [*ROWS.splitlines(), [merged, listed], [word.table("a|b"), "5", "2"]]
    parts = word.docx_parts(
        word.heading("Pump") + word.table(rows, [900, 300, 300]),
        styles='<w:style w:styleId="Heading1"><w:basedOn w:val="Heading1"/></w:style>',
        numbering='<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:lvlText w:val="%1."/>'
        '</w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
        header=word.table("a|b|c"),
    )
    flat = word.fodt("<text:h>Pump</text:h>", word.odt_table(ROWS))
    return [
        *(
            (parts[name].encode(), lambda data, name=name: archive(parts | {name: data}))
            for name in [*parts, "word/document.xml", "word/document.xml"]
        ),
        (flat, bytes),
        (flat, lambda data: archive({"content.xml": data})),
        (archive(parts), bytes),
    ]


TARGETS = targets()


def new_tag(pick, is_word):
    """Its name, and its start without the closing bracket."""
    value = pick.choice(VALUES).decode()
    if is_word:
        name = "w:" + pick.choice([*WORD_TAGS.split(), "fldChar"])
        kind = pick.choice(["begin", "separate", "end"])
        return name, f'<{name} w:val="{value}" w:fldCharType="{kind}"'
    name = pick.choice(OPEN_TAGS.split())
    return name, f'<{name} table:number-{pick.choice(COUNTS)}="{value}"'


def mutate(data, most, seed):
    pick = Random(seed)
    if not data or pick.random() < 0.1:
        which = pick.randrange(len(TARGETS))
        data = bytes([which]) + TARGETS[which][0]
    body = data[1:]
    values = list(re.finditer(rb'(?<==")[^"]{0,12}(?=")|(?<=>)[^<>]+', body))
    elements = list(ELEMENT.finditer(body))[1:] if body.startswith(b"<") else []
    if not (values and elements) or pick.random() < 0.05:
        return data[:1] + atheris.Mutate(body, most - 1)
    if pick.random() < 0.3:
        (start, end), new = pick.choice(values).span(), pick.choice(VALUES)
    else:
        start, end = pick.choice(elements).span(1)
        old, (name, tag) = body[start:end], new_tag(pick, b"<w:" in body)
        around = f"{tag}>".encode() + old + f"</{name}>".encode()
        new = pick.choice([b"", old * 2, f"{tag}/>".encode() + old, around])
    return (data[:1] + body[:start] + new + body[end:])[:most]


def read(data):
    if data:
        _seed, make = TARGETS[data[0] % len(TARGETS)]
        save_and_read_back(audit(make(data[1:]), "document"))


if __name__ == "__main__":
    seeds = (bytes([at]) + seed for at, (seed, _make) in enumerate(TARGETS))
    fuzz(read, seeds, mutate, longest=10_000)
