"""What commands print, apart from tables: JSON, messages and progress."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TextIO

import msgspec

from fmeca._formats.files import write_error
from fmeca._model.i18n import _

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NOT_ASCII = re.compile("[^\x00-\x7e]+")
# Signs of our own that carry meaning, and so must not turn into question marks.
_IN_ASCII = str.maketrans(
    {"≥": ">=", "≤": "<=", "×": "x", "→": "->", "−": "-", "–": "-", "—": "-", "·": "*"}
    | {"λ": "lambda", "α": "alpha", "β": "beta", "Σ": "sum", "≈": "~", "±": "+/-"}
    | {"’": "'", "«": '"', "»": '"', "œ": "oe", "Œ": "OE"}
)


def prepare_streams() -> None:
    """A character that the terminal's encoding lacks must not stop the output."""
    codecs.register_error("fmeca-nearest", _nearest)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # The caller has closed it.
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="fmeca-nearest")


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    apart = unicodedata.normalize(
        "NFKD", error.object[error.start : error.end].translate(_IN_ASCII)
    )
    bare = "".join(each for each in apart if not unicodedata.combining(each))
    return bare.encode("ascii", "replace").decode(), error.end


def harmless(text: str) -> str:
    """Users' text, unable to move the cursor, recolour or reorder what a terminal shows."""
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text.replace("\r\n", "\n"))


@contextmanager
def _while_read(stream: TextIO) -> Iterator[None]:
    """When the reader of a pipe has had enough, the command still ends with its own status."""
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python flushes the stream again on leaving, which would fail in the same way, noisily.
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        closed = error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL)
        if not closed and stream is sys.stdout:
            raise write_error(error, _("standard output")) from None


def print_text(text: str) -> None:
    with _while_read(sys.stdout):
        print(text)


def say(text: str) -> None:
    print_text(harmless(text))


def warn(text: str) -> None:
    complain(_("Warning: {0}", text))


def complain(text: str) -> None:
    with _while_read(sys.stderr):
        print(harmless(text), file=sys.stderr)


def print_bytes(data: bytes) -> None:
    with _while_read(sys.stdout):
        sys.stdout.buffer.write(data)


def print_json(document: Any) -> None:
    """Pure ASCII, so that it reads the same under every locale."""
    data = msgspec.json.encode(document)
    if sys.stdout.isatty():
        data = msgspec.json.format(data, indent=2)
    if not data.isascii():
        data = _NOT_ASCII.sub(_escaped, data.decode()).encode()
    print_bytes(data + b"\n")


def _escaped(found: re.Match[str]) -> str:
    return "\\u" + found[0].encode("utf-16-be").hex("-", 2).replace("-", "\\u")


@contextmanager
def progress(text: str) -> Iterator[Callable[[str], None]]:
    """Show a spinner on a terminal. The block gets a function that changes its text."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status(Text(harmless(text))) as status:
        yield lambda step: status.update(Text(harmless(step)))
