"""YAML for typed data. Scalars are read as text and the schema types them.

So `no` stays a word, `1.10` stays a ref and `1e-6` is a rate, each as its field needs.
"""

import re
from collections import Counter
from itertools import accumulate
from typing import Any, TypeVar

import msgspec
import yaml

from fmeca._formats.yamltypes import Quoted, convert
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_T = TypeVar("_T")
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


class _PastLimitError(FmecaError):
    pass


class _Mapping(dict[str, Any]):
    """A mapping that knows the line of the file on which it starts."""

    __slots__ = ("line",)
    line: int


class YamlFile:
    """A parsed file, in YAML or in JSON, which is YAML too. `name` is for messages."""

    def __init__(self, data: bytes, name: str) -> None:
        is_json = _JSON.match(data) is not None
        self._name = name
        self._data = _ESCAPES.sub(_unescaped, data) if is_json else data
        if is_json:
            self._check_json_nesting()
        elif len(data) > _PARSED_AT_ONCE:
            self._try_suspects()
        self.tree = self._parsed(self._data, is_json)

    def error(self, line: int | None, cause: str, cure: str) -> FmecaError:
        return FmecaError(cause, cure, self._at(line))

    def _at(self, line: int | None) -> str:
        return _("{0}, line {1}", self._name, line) if line else self._name

    def typed(self, kind: type[_T]) -> _T:
        try:
            return convert(self.tree, kind)
        except msgspec.ValidationError as error:
            cause, cure, path = _explained(error)
            raise self.error(self.line_of(path), cause, cure) from None

    def line_of(self, path: list[str | int]) -> int | None:
        """The line of the deepest step of `path` that the file has. "*" is any key."""
        node, line = self.tree, None
        for step in path:
            line = getattr(node, "line", line)
            if isinstance(node, dict) and step in node:
                line = self._key_line(line or 1, str(step))
                node = node[step]
            elif isinstance(node, list) and isinstance(step, int) and step < len(node):
                node = node[step]
            else:
                return line
        return getattr(node, "line", line) if path and isinstance(path[-1], int) else line

    def _key_line(self, start: int, key: str) -> int:
        rows = self._data.decode("utf-8", "replace").split("\n")[start - 1 :]
        # Indented JSON opens a mapping on the line before its first key.
        first = "".join(rows[1:2] if "".join(rows[:1]).rstrip().endswith("{") else rows[:1])
        column = len(first) - len(first.lstrip(" -"))
        own = re.compile(rf"""(^[ -]{{{column}}}|[{{,] *)["']?{re.escape(key)}["']? *:""")
        return next((start + at for at, row in enumerate(rows) if own.search(row)), start)

    def _parsed(self, data: bytes, is_json: bool = False) -> Any:
        try:
            return self._build(data, is_json)
        except yaml.YAMLError as error:
            raise self._syntax_error(error) from None

    def _build(self, data: bytes, is_json: bool) -> Any:
        """Build the tree from events, so that neither nesting nor aliases can run away."""
        documents: list[Any] = []
        stack: list[tuple[list[Any], Any, int]] = []
        anchors: dict[str, tuple[Any, int]] = {}
        children, values, aliased = documents, 0, 0
        event: Any
        for event in yaml.parse(data, _LOADER):
            kind = type(event)
            if kind is yaml.ScalarEvent:
                text = "" if is_json and event.value == "null" else event.value
                children.append(Quoted(event.value) if event.style else text)
                size = 1 + len(text) // _CHARACTERS_PER_VALUE
                values += size
                if event.anchor:
                    anchors[event.anchor] = (children[-1], size)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                stack.append((children, event, values))
                children, values = [], values + 1
                if len(stack) > _MAX_NESTING:
                    raise self._too_deep(_line(event))
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                parent, start, before = stack.pop()
                is_mapping = kind is yaml.MappingEndEvent
                parent.append(self._mapping(children, _line(start)) if is_mapping else children)
                if start.anchor:
                    anchors[start.anchor] = (parent[-1], values - before)
                children = parent
            elif kind is yaml.AliasEvent:
                node, size = self._aliased(event, anchors, aliased)
                children.append(node)
                values, aliased = values + size, aliased + size
        if len(documents) != 1:
            cause = _("the file is empty, or holds several YAML documents.")
            raise self.error(None, cause, _("Give a file with one document."))
        return documents[0]

    def _syntax_error(self, error: Any) -> FmecaError:
        if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
            line, problem = error.problem_mark.line + 1, error.problem or ""
        else:
            line, problem = self._data.count(b"\n", 0, error.position) + 1, error.reason
        if "nesting depth" in problem:  # libyaml looks ahead, and so may meet its own limit first.
            return self._too_deep(line)
        cure = _("Check the indentation, put text with : or # in quotes, and save as UTF-8.")
        return self.error(line, _("this is not valid YAML: {0}.", problem), cure)

    def _too_deep(self, line: int) -> FmecaError:
        cause = _("values are nested deeper than the limit of {0} levels.", _MAX_NESTING)
        return _PastLimitError(cause, _("Check the brackets and the indentation."), self._at(line))

    def _check_json_nesting(self) -> None:
        """In JSON the brackets tell it, in a fraction of the time that parsing takes."""
        marks = (
            self._data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE)
        )
        marks = b"".join(marks.replace(b'""', b"").split(b'"')[::2])
        for at, depth in enumerate(accumulate(map(_STEPS.__getitem__, marks))):
            if depth > _MAX_NESTING:
                raise self._too_deep(marks.count(b"\n", 0, at) + 1)

    def _try_suspects(self) -> None:
        """A big file takes many seconds, so records that may pass a limit are parsed first."""
        data = self._data
        for suspect in filter(None, (each.search(data) for each in _SUSPECTS)):
            starts = _RECORD.finditer(data, max(0, suspect.start() - _TRIED), suspect.start())
            if start := max((each.start() + 1 for each in starts), default=0):
                empty_lines = b"\n" * data.count(b"\n", 0, start)
                try:
                    self._parsed(empty_lines + data[start : suspect.end() + _TRIED])
                except FmecaError as error:
                    if isinstance(error, _PastLimitError):
                        raise

    def _aliased(
        self, event: Any, anchors: dict[str, tuple[Any, int]], so_far: int
    ) -> tuple[Any, int]:
        """What an alias stands for, and how many values that is."""
        if event.anchor not in anchors:
            cause = _('the alias "*{0}" stands for nothing that comes before it.', event.anchor)
            raise self.error(_line(event), cause, _("Put the text in quotes."))
        if so_far + anchors[event.anchor][1] > _MAX_ALIASED_VALUES:
            cause = _("aliases repeat more than the limit of {0} values.", _MAX_ALIASED_VALUES)
            raise _PastLimitError(cause, _("Write the values out in full."), self._at(_line(event)))
        return anchors[event.anchor]

    def _mapping(self, children: list[Any], line: int) -> _Mapping:
        keys = children[::2]
        if not all(isinstance(key, str) for key in keys):
            raise self.error(line, _("a key is not plain text."), _("Put the text in quotes."))
        mapping = _Mapping(zip(map(str, keys), children[1::2], strict=True))
        if len(mapping) < len(keys):
            twice = next(key for key, count in Counter(keys).items() if count > 1)
            raise self.error(line, _('"{0}" is given twice.', str(twice)), _("Keep one of them."))
        mapping.line = line
        return mapping


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _unescaped(escape: re.Match[bytes]) -> bytes:
    """JSON spells a rare character as a pair of escapes, which YAML does not know."""
    return msgspec.json.encode(msgspec.json.decode(b'"%s"' % escape[0]))[1:-1]


def _explained(error: msgspec.ValidationError) -> tuple[str, str, list[str | int]]:
    """The cause and cure of a schema error, and the path to its place."""
    problem, _at, where = str(error).partition(" - at `$")
    where = where.rstrip("`")
    steps = re.findall(r"\.(\w+)|\[(\d+|\.\.\.)\]", where)
    path: list[str | int] = [int(at) if at.isdigit() else key or "*" for key, at in steps]
    field = where.lstrip(".") or _("the file")
    if unknown := re.match(r"Object contains unknown field `(.*)`", problem, re.DOTALL):
        cause = _('{0} has the unknown field "{1}".', field, unknown[1])
        return cause, _("Check its spelling against the manual."), [*path, unknown[1]]
    if missing := re.match(r"Object missing required field `(.*)`", problem):
        return _('{0} lacks the field "{1}".', field, missing[1]), _("Add it."), path
    return (
        _("{0} has an unusable value ({1}).", field, problem),
        _("Correct the value; the manual lists what each field takes."),
        path,
    )
