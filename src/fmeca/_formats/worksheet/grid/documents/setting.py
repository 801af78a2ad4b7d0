"""Setting the blocks of a word processor's file into a grid."""

from collections import Counter
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.document import Document, no_table
from fmeca._formats.worksheet.grid.documents.flow import BODY, Block, Flow, Paragraph, Table, Unread
from fmeca._formats.worksheet.grid.documents.nesting import cells_of, unwrapped
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _
from fmeca._model.source import Place

EMBEDDED = (
    N_("An embedded spreadsheet or document is not read."),
    N_("If it holds lines of the FMEA, open it, save it as a file of its own and give that file."),
)
INCLUDED = (
    N_("The document takes in another file here, which is not read."),
    N_("If that holds lines of the FMEA, paste them into the document, or give that file."),
)
LINKED = N_("A part that is linked to another file is read as it was last saved in the document.")
TRACKED = N_("Tracked changes are read as if they were accepted.")
HIDDEN = N_("Hidden text is not read.")

_LONGEST_TITLE = 120
_LOWEST_LEVEL = 6
_FEWEST_COLUMNS = 5


def grid_of_flow(flow: Flow, page_headers: list[Block], notes: Notes) -> Grid:
    blocks = _captions_first(list(unwrapped(flow.blocks)))
    blocks = _with_page_header(blocks, page_headers)
    titles, main_title = _table_titles(blocks), _main_title(blocks)
    document = Document(notes)
    for at, block in enumerate(blocks):
        if isinstance(block, Table):
            document.table(*cells_of(block))
        elif isinstance(block, Unread):
            notes.doubt(message(block.what), message(block.cure), Place(None, document.mark()))
        elif at == main_title:
            document.heading(block.text, 1)
        elif block.level < BODY or at in titles:
            document.heading(block.text, min(block.level + 1, _LOWEST_LEVEL))
        else:
            for line in block.text.splitlines():
                document.paragraph(line)
    for notice in flow.notices:
        notes.assume(notice)
    unread = next((block for block in blocks if isinstance(block, Unread)), None)
    if unread and all(isinstance(block, Unread) for block in blocks):
        raise FmecaError(no_table().cause, f"{_(unread.what)} {_(unread.cure)}")
    return document.grid()


def _main_title(blocks: list[Block]) -> int | None:
    """Without the style of a title, it is a first heading that no other equals in level."""
    headings = [(b.level, at) for at, b in enumerate(blocks) if isinstance(b, Paragraph)]
    headings = [heading for heading in headings if heading[0] < BODY]
    if not headings or any(level <= headings[0][0] for level, _at in headings[1:]):
        return None
    first = headings[0][1]
    return None if any(isinstance(block, Table) for block in blocks[:first]) else first


def _is_caption(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.caption


def _captions_first(blocks: list[Block]) -> list[Block]:
    """Where most captions stand under their tables, they are moved over them."""
    pairs = list(enumerate(pairwise(blocks)))
    under = [at for at, (one, other) in pairs if isinstance(one, Table) and _is_caption(other)]
    over = [at for at, (one, other) in pairs if _is_caption(one) and isinstance(other, Table)]
    for at in under if len(under) > len(over) else ():
        blocks[at], blocks[at + 1] = blocks[at + 1], blocks[at]
    return blocks


def _table_titles(blocks: list[Block]) -> set[int]:
    """The captions and bold paragraphs that tell apart the tables under one heading."""
    sections: list[list[int | None]] = [[]]
    title = None
    for at, block in enumerate(blocks):
        if isinstance(block, Table):
            sections[-1].append(title)
            title = None
        elif isinstance(block, Paragraph) and block.level < BODY:
            sections.append([])
            title = None
        elif isinstance(block, Paragraph) and _may_be_title(block):
            # "Pump" says more than a "Table 2" or a "Function: ..." under it.
            follows = title is not None and (block.caption or ": " in block.text)
            title = title if follows and title == at - 1 else at
        elif title is not None and at - title > 2:
            title = None
    shared = [titles for at, titles in enumerate(sections) if len(titles) > 1 or at == 0]
    found = {at: blocks[at] for titles in shared for at in titles if at is not None}
    texts = {at: block.text for at, block in found.items() if isinstance(block, Paragraph)}
    counts = Counter(texts.values())
    # A label such as "Failure modes:" comes again in each section.
    return {at for at, text in texts.items() if counts[text] == 1 or not text.endswith(":")}


def _may_be_title(paragraph: Paragraph) -> bool:
    is_short = 0 < len(paragraph.text) <= _LONGEST_TITLE
    return is_short and (paragraph.caption or (paragraph.bold and paragraph.text[-1] not in ".!"))


def _with_page_header(blocks: list[Block], page_headers: list[Block]) -> list[Block]:
    """A form may keep the headers of its columns at the top of the page, and only lines below."""
    heads = [block for block in unwrapped(page_headers) if isinstance(block, Table)]
    first = next((at for at, block in enumerate(blocks) if isinstance(block, Table)), None)
    body = None if first is None else blocks[first]
    if not isinstance(body, Table) or len(body.rows[0]) < _FEWEST_COLUMNS:
        return blocks
    head = next((table for table in heads if len(table.rows[-1]) == len(body.rows[0])), None)
    has_figures = head and any(cell.isdigit() for cell in cells_of(Table(body.rows[:1]))[0][0])
    return [*blocks[:first], head, *blocks[first:]] if head and has_figures else blocks
