"""The zip archive of a workbook or a document."""

import io
import struct
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from posixpath import basename, dirname, join, normpath
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import ParseError, fromstring
from xml.parsers.expat import ExpatError
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.refusals import damaged, protected
from fmeca._model.errors import FmecaError

BOOK, BINARY_BOOK = "xl/workbook.xml", "xl/workbook.bin"
# What zipfile and the XML parsers raise on bytes that are not what they claim to be.
_DAMAGE = (
    BadZipFile,
    EOFError,
    ExpatError,
    LookupError,
    NotImplementedError,
    OSError,
    OverflowError,
    ParseError,
    ValueError,
    struct.error,
    zlib.error,
)


@contextmanager
def as_damage(refusal: Callable[[], FmecaError] = damaged) -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise refusal() from None


def refuse_entity(*_declaration: object) -> None:
    raise ValueError("an office file declares no entities")


class Package:
    """Parts go by their names in lower case. None is read beyond the size that it states."""

    def __init__(self, data: bytes) -> None:
        self._archive, self._packed = ZipFile(io.BytesIO(data)), len(data)
        listed = self._archive.infolist()
        self.parts = {each.filename.lower().replace("\\", "/"): each for each in listed}
        if "encrypted-package" in self.parts or any(each.flag_bits & 1 for each in listed):
            raise protected()
        self.unpacked = sum(each.file_size for each in listed)

    def check_size(self) -> None:
        limits.check_unpacked(self.unpacked, self._packed)

    def open(self, part: str) -> IO[bytes]:
        # zipfile sets no bound on what the other methods unpack to, and no spreadsheet uses them.
        if self.parts[part].compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise damaged()
        return self._archive.open(self.parts[part])

    def read(self, part: str) -> bytes:
        with self.open(part) as stream:
            return stream.read(self.parts[part].file_size)

    def check_styles(self) -> None:
        """calamine would unpack them whatever size they state. Here a false one shows as damage."""
        for part in self.parts.keys() & {"xl/styles.xml", "xl/styles.bin"}:
            self.read(part)

    def book(self) -> str:
        """The part with a workbook's list of sheets or a document's text; "" if there is none."""
        main = [part for kind, part in self.relations("").values() if kind == "officeDocument"]
        return next((part for part in (*main, BOOK, BINARY_BOOK) if part in self.parts), "")

    def relations(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of each relation that a part has, by its id."""
        folder = dirname(source)
        listing = join(folder, "_rels", f"{basename(source)}.rels")
        found = {}
        for relation in fromstring(self.read(listing)) if listing in self.parts else ():
            path = normpath(join("/", folder, relation.get("Target", ""))).lstrip("/").lower()
            path = path if path in self.parts else unquote(path).lower()
            if path in self.parts:
                found[relation.get("Id", "")] = basename(relation.get("Type", "")), path
        return found

    def sheet_parts(self, book: str, sheets: list[tuple[str, str]]) -> dict[str, str]:
        """The part of each sheet, given the workbook's part and each sheet's name and relation."""
        limits.check_sheets(len(sheets))
        targets = {key: part for key, (_kind, part) in self.relations(book).items()}
        parts = {name: targets[relation] for name, relation in sheets if relation in targets}
        # Any number of sheets may point to one part.
        unpacked = sum(self.parts[each].file_size for each in parts.values())
        limits.check_unpacked(unpacked, self._packed)
        return parts
