"""PDF files for tests: typeset by typst, or drawn operator by operator as other programs do."""

import zlib

import typst

from fmeca._formats.worksheet.grid import read_grids


def typeset(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


def table(content, options="", header="table.header"):
    """Typst for rows that are lines of text, with "|" between cells. "#" starts typst code."""
    rows = [line.strip().split("|") for line in content.strip().splitlines()]
    cells = [", ".join(c[1:] if c.startswith("#") else f"[{c}]" for c in row) for row in rows]
    columns = "" if "columns:" in options else f"columns: {len(rows[0])}, "
    first = f"{header}({cells[0]})" if header else cells[0]
    return f"#table({columns}{options}{', ' * bool(options)}{', '.join([first, *cells[1:]])})\n"


def text(x, y, words, size=10, before=b""):
    """`y` counts down from the top of the page."""
    spelt = words.encode("cp1252").replace(b"(", b"\\(").replace(b")", b"\\)")
    return b"q %b BT /F %g Tf %g %g Td (%b) Tj ET Q\n" % (before, size, x, 595 - y, spelt)


def box(left, top, right, bottom, paint=b"f"):
    return b"%g %g %g %g re %b\n" % (left, 595 - bottom, right - left, bottom - top, paint)


def grid(xs, ys):
    """Rules as thin filled boxes, as Word and Excel draw them."""
    flat = (box(xs[0], y, xs[-1], y + 0.5) for y in ys)
    return b"".join([*flat, *(box(x, ys[0], x + 0.5, ys[-1]) for x in xs)])


def texts(content, xs, ys):
    """Rows that are lines of text, with "|" between cells and "/" between the lines of a cell."""
    return b"".join(
        text(x + 3, y + 12 + 12 * at, words)
        for row, y in zip(content.strip().splitlines(), ys, strict=False)
        for cell, x in zip(row.strip().split("|"), xs, strict=False)
        for at, words in enumerate(cell.split("/"))
        if words
    )


def picture(left=50, top=50, right=790, bottom=545):
    place = b"%g 0 0 %g %g %g cm" % (right - left, bottom - top, left, 595 - bottom)
    return b"q %b BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q\n" % place


def drawn(*pages, packings=1, catalog=b""):
    """Landscape A4 pages with these contents."""
    kids = b" ".join(b"%d 0 R" % (4 + 2 * at) for at in range(len(pages)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R %b >>" % catalog,
        b"<< /Type /Pages /Kids [%b] /Count %d /MediaBox [0 0 842 595] >>" % (kids, len(pages)),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    packed = {content: _packed(content, packings) for content in set(pages)}
    for content in map(packed.get, pages):
        page = b"/Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >>"
        objects.append(b"<< %b /Contents %d 0 R >>" % (page, len(objects) + 2))
        about = b"/Length %d /Filter [%b]" % (len(content), b"/FlateDecode" * packings)
        objects.append(b"<< %b >>\nstream\n%b\nendstream" % (about, content))
    data, places = bytearray(b"%PDF-1.7\n"), []
    for number, body in enumerate(objects, 1):
        places.append(b"%010d 00000 n \n" % len(data))
        data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    count = len(objects) + 1
    index = b"xref\n0 %d\n0000000000 65535 f \n%b" % (count, b"".join(places))
    end = b"trailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n" % (count, len(data))
    return bytes(data + index + end)


def _packed(content, packings):
    return _packed(zlib.compress(content), packings - 1) if packings else content


def cells(data):
    """The filled rows of a PDF's tables, with "|" between cells."""
    return ["|".join(row).rstrip("|") for row in read_grids(data)[0].rows if any(row)]
