"""What commands print, apart from tables: JSON, messages and progress."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import msgspec

from fmeca._model.i18n import _

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NOT_ASCII = re.compile("[^\x00-\x7e]+")


def prepare_streams() -> None:
    """A character that the terminal's encoding lacks must not stop the output."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def harmless(text: str) -> str:
    """Users' text, unable to move the cursor, recolour or reorder what a terminal shows."""
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text.replace("\r\n", "\n"))


@contextmanager
def _while_read() -> Iterator[None]:
    """When the reader of a pipe has had enough, the command still ends with its own status."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        drop_output()


def drop_output() -> None:
    """Python flushes stdout again on leaving, which would fail in the same way, noisily."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def print_text(text: str) -> None:
    with _while_read():
        print(text)


def say(text: str) -> None:
    print_text(harmless(text))


def warn(text: str) -> None:
    print(harmless(_("Warning: {0}", text)), file=sys.stderr)


def complain(text: str) -> None:
    print(harmless(text), file=sys.stderr)


def print_bytes(data: bytes) -> None:
    with _while_read():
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
def progress(text: str) -> Iterator[Any]:
    """Show a spinner on a terminal. The block gets a function that changes its text."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status(Text(harmless(text))) as status:
        yield lambda step: status.update(Text(harmless(step)))
