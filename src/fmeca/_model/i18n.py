"""Messages, numbers and dates in the language of the current context."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from importlib.resources import files

from fmeca._model.base import Value
from fmeca._model.errors import FmecaError

LANGUAGES = ("en", "fr")
_language: ContextVar[str] = ContextVar("language", default="en")
_SLOT = re.compile(r"\{(\d+)\}")


def language() -> str:
    return _language.get()


def known_language(code: str) -> str:
    if code.lower() not in LANGUAGES:
        cause = _('"{0}" is not a language of fmeca.', code)
        raise FmecaError(cause, _("Use one of: {0}.", ", ".join(LANGUAGES)))
    return code.lower()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Use one of `LANGUAGES` inside the block."""
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def catalogue(code: str) -> dict[str, str]:
    """All gettext catalogues of a language, one per area of the product, as one table."""
    from babel.messages.pofile import read_po

    table: dict[str, str] = {}
    for path in sorted((files("fmeca") / "data" / "locale" / code).iterdir(), key=str):
        if not path.name.endswith(".po"):
            continue
        with path.open("rb") as stream:
            for entry in read_po(stream):
                if isinstance(entry.id, str) and isinstance(entry.string, str):
                    table[entry.id] = entry.string
                elif entry.string:
                    table.update(zip(entry.id, entry.string, strict=False))
    table.pop("", None)
    return table


def _(text: str, *values: object) -> str:
    """Translate `text` and put `values` into its {0}, {1}... slots, in local spelling."""
    code = _language.get()
    if code != "en":
        text = catalogue(code).get(text) or text
    if not values:
        return text
    return text.format(*[each if type(each) is str else show(each) for each in values])


def ngettext(one: str, many: str, count: int, *values: object) -> str:
    """Choose singular or plural. `count` fills slot {0} and `values` the following ones."""
    singular = count <= 1 if _language.get() == "fr" else count == 1
    return _(one if singular else many, count, *values)


def N_(text: str) -> str:  # noqa: N802 - the name that gettext tools look for
    """Mark a text for the catalogues; it is translated later, where it is shown."""
    return text


def number(value: float, digits: int = 10) -> str:
    """A number with at most `digits` significant digits: 12.5, 5.39e-6; in French 12,5."""
    if isinstance(value, int):
        return str(value)
    text = f"{value:.{digits}g}"
    if "e" in text:
        mantissa, exponent = text.split("e")
        text = f"{float(text):.0f}" if 0 < int(exponent) < 9 else f"{mantissa}e{int(exponent)}"
    return text.replace(".", ",") if _language.get() == "fr" else text


def percent(share: float, decimals: int = 1) -> str:
    text = f"{share * 100:.{decimals}f}\N{NO-BREAK SPACE}%"
    return text.replace(".", ",") if _language.get() == "fr" else text


def show(value: object) -> str:
    """Any cell value as text in local spelling. None is empty."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, float):
        return number(value)
    if isinstance(value, date):
        return f"{value:%d/%m/%Y}" if _language.get() == "fr" else value.isoformat()
    return str(value)


def some(names: Iterable[str], most: int = 3, separator: str = ", ") -> str:
    """The first few of many names, each once: "a, b, c and 4 more"."""
    distinct = list(dict.fromkeys(names))
    shown = separator.join(distinct[:most])
    return shown if len(distinct) <= most else _("{0} and {1} more", shown, len(distinct) - most)


class Message(Value, frozen=True):
    """A sentence that a study stores untranslated, so that it shows in the reader's language."""

    text: str
    values: tuple[int | float | str, ...] = ()

    def __str__(self) -> str:
        # The text may come from a user's file, so str.format must never see it.
        shown = dict(enumerate(map(show, self.values)))
        return _SLOT.sub(lambda slot: shown.get(int(slot[1]), slot[0]), _(self.text))
