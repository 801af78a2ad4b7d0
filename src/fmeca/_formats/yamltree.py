"""YAML or JSON to a tree of texts, lists and mappings, within the limits of docs/limits.md."""

import re
from collections import Counter
from itertools import accumulate
from typing import Any

import msgspec
import yaml

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_MAX_NESTING = 40
_MAX_ALIASED_VALUES = 1_000_000
_CHARACTERS_PER_VALUE = 100
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_JSON = re.compile(rb'(\xef\xbb\xbf)?\s*\{\s*"')
_ESCAPES = re.compile(rb"\\\\|\\u(?i:d[89ab][0-9a-f]{2})\\u(?i:d[c-f][0-9a-f]{2})")
_PARSED_AT_ONCE, _TRIED = 1024**2, 256 * 1024
# Many open brackets, a deep indentation, an anchor.
_SUSPECTS = tuple(map(re.compile, (rb"[\[{](?:[^][{}]*+[\[{]){30}", rb"\n {38}", rb"&(?<= &)\w")))
_RECORD = re.compile(rb"\n(?:\w+:| {0,2}- )")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}\n'))
_STEPS = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1, ord("\n"): 0}


class Quoted(str):
    """A scalar in quotes, which is never null."""

    __slots__ = ()


class _Mapping(dict[str, Any]):
    """A mapping that knows the line of the file on which it starts."""

    __slots__ = ("line",)
    line: int


class _PastLimitError(FmecaError):
    pass


def parse_tree(data: bytes, name: str) -> Any:
    """Each mapping has the attribute `line`. `name` is for messages."""
    if _JSON.match(data):
        _check_json_nesting(data, name)
        return _Builder(name, is_json=True).tree(_ESCAPES.sub(_unescaped, data))
    if len(data) > _PARSED_AT_ONCE:
        _try_suspects(data, name)
    return _Builder(name).tree(data)


def at_line(name: str, line: int | None) -> str:
    return _("{0}, line {1}", name, line) if line else name


def _check_json_nesting(data: bytes, name: str) -> None:
    """In JSON the brackets tell it, in a fraction of the time that parsing takes."""
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE)
    marks = b"".join(marks.replace(b'""', b"").split(b'"')[::2])
    for at, depth in enumerate(accumulate(map(_STEPS.__getitem__, marks))):
        if depth > _MAX_NESTING:
            raise _too_deep(at_line(name, marks.count(b"\n", 0, at) + 1))


def _try_suspects(data: bytes, name: str) -> None:
    """A big file takes many seconds, so records that may pass a limit are parsed first."""
    for suspect in filter(None, (each.search(data) for each in _SUSPECTS)):
        starts = _RECORD.finditer(data, max(0, suspect.start() - _TRIED), suspect.start())
        if start := max((each.start() + 1 for each in starts), default=0):
            empty_lines = b"\n" * data.count(b"\n", 0, start)
            try:
                _Builder(name).tree(empty_lines + data[start : suspect.end() + _TRIED])
            except FmecaError as error:
                if isinstance(error, _PastLimitError):
                    raise


class _Builder:
    """Builds the tree from the parser's events, so that neither nesting nor aliases run away."""

    def __init__(self, name: str, is_json: bool = False) -> None:
        self._name, self._is_json = name, is_json
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._aliased = 0

    def tree(self, data: bytes) -> Any:
        try:
            documents = self._documents(data)
        except yaml.YAMLError as error:
            raise self._syntax_error(error, data) from None
        if len(documents) != 1:
            cause = _("the file is empty, or holds several YAML documents.")
            raise FmecaError(cause, _("Give a file with one document."), self._name)
        return documents[0]

    def _documents(self, data: bytes) -> list[Any]:
        children: list[Any] = []
        stack: list[tuple[list[Any], Any, int]] = []
        values = 0
        event: Any
        for event in yaml.parse(data, _LOADER):
            kind = type(event)
            if kind is yaml.ScalarEvent:
                plain = "" if self._is_json and event.value == "null" else event.value
                children.append(Quoted(event.value) if event.style else plain)
                size = 1 + len(plain) // _CHARACTERS_PER_VALUE
                values += size
                if event.anchor:
                    self._anchors[event.anchor] = (children[-1], size)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                stack.append((children, event, values))
                children, values = [], values + 1
                if len(stack) > _MAX_NESTING:
                    raise _too_deep(self._place(event))
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                parent, start, before = stack.pop()
                is_mapping = kind is yaml.MappingEndEvent
                parent.append(self._mapping(children, start) if is_mapping else children)
                if start.anchor:
                    self._anchors[start.anchor] = (parent[-1], values - before)
                children = parent
            elif kind is yaml.AliasEvent:
                node, size = self._alias(event)
                children.append(node)
                values += size
        return children

    def _alias(self, event: Any) -> tuple[Any, int]:
        """What it stands for, and how many values that is."""
        if event.anchor not in self._anchors:
            cause = _('the alias "*{0}" stands for nothing that comes before it.', event.anchor)
            raise FmecaError(cause, _("Put the text in quotes."), self._place(event))
        node, size = self._anchors[event.anchor]
        self._aliased += size
        if self._aliased > _MAX_ALIASED_VALUES:
            cause = _("aliases repeat more than the limit of {0} values.", _MAX_ALIASED_VALUES)
            raise _PastLimitError(cause, _("Write the values out in full."), self._place(event))
        return node, size

    def _mapping(self, children: list[Any], start: Any) -> _Mapping:
        keys = children[::2]
        if not all(isinstance(key, str) for key in keys):
            cause = _("a key is not plain text.")
            raise FmecaError(cause, _("Put the text in quotes."), self._place(start))
        mapping = _Mapping(zip(map(str, keys), children[1::2], strict=True))
        if len(mapping) < len(keys):
            twice = next(key for key, count in Counter(keys).items() if count > 1)
            cause = _('"{0}" is given twice.', str(twice))
            raise FmecaError(cause, _("Keep one of them."), self._place(start))
        mapping.line = start.start_mark.line + 1
        return mapping

    def _syntax_error(self, error: Any, data: bytes) -> FmecaError:
        if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
            line, problem = error.problem_mark.line + 1, error.problem or ""
        else:
            line, problem = data.count(b"\n", 0, error.position) + 1, error.reason
        place = at_line(self._name, line)
        if "nesting depth" in problem:  # libyaml looks ahead, and so may meet its own limit first.
            return _too_deep(place)
        cure = _("Check the indentation, put text with : or # in quotes, and save as UTF-8.")
        return FmecaError(_("this is not valid YAML: {0}.", problem), cure, place)

    def _place(self, event: Any) -> str:
        return at_line(self._name, event.start_mark.line + 1)


def _too_deep(place: str) -> FmecaError:
    cause = _("values are nested deeper than the limit of {0} levels.", _MAX_NESTING)
    return _PastLimitError(cause, _("Check the brackets and the indentation."), place)


def _unescaped(escape: re.Match[bytes]) -> bytes:
    """JSON spells a rare character as a pair of escapes, which YAML does not know."""
    return msgspec.json.encode(msgspec.json.decode(b'"%s"' % escape[0]))[1:-1]
