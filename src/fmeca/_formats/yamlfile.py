"""YAML for typed data. Scalars are read as text and the schema types them.

So `no` stays a word, `1.10` stays a ref and `1e-6` is a rate, each as its field needs.
"""

import re
from functools import cache
from typing import Any, TypeVar

import msgspec
import yaml
from msgspec import inspect as types

from fmeca._model.conditions import as_rating
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

T = TypeVar("T")
MAX_NESTING = 40
MAX_ALIASED_NODES = 1_000_000
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


class _Quoted(str):
    """A scalar in quotes: text for certain, never null or a number."""

    __slots__ = ()


class _Mapping(dict[str, Any]):
    """A mapping that knows the line of the file on which it starts."""

    __slots__ = ("line",)
    line: int


class YamlFile:
    """A parsed file. `name` is for messages."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._data = data
        try:
            self.tree = self._build()
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            problem = getattr(error, "problem", None) or getattr(error, "reason", "")
            cure = _("Check the indentation, put text with : or # in quotes, and save as UTF-8.")
            line = mark.line + 1 if mark else None
            raise self.error(line, _("this is not valid YAML: {0}.", problem), cure) from None

    def error(self, line: int | None, cause: str, cure: str) -> FmecaError:
        return FmecaError(cause, cure, _("{0}, line {1}", self.name, line) if line else self.name)

    def typed(self, kind: type[T]) -> T:
        try:
            return msgspec.convert(_coerce(self.tree, types.type_info(kind)), kind)
        except msgspec.ValidationError as error:
            cause, cure, path = explain(error)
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

    def _build(self) -> Any:
        """Build the tree from events, so that neither nesting nor aliases can run away."""
        documents: list[Any] = []
        stack: list[tuple[list[Any], Any, int]] = []
        anchors: dict[str, tuple[Any, int]] = {}
        children, count, aliased = documents, 0, 0
        event: Any
        for event in yaml.parse(self._data, _LOADER):
            kind = type(event)
            count += 1
            if kind is yaml.ScalarEvent:
                children.append(_Quoted(event.value) if event.style else event.value)
                if event.anchor:
                    anchors[event.anchor] = (children[-1], 1)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                stack.append((children, event, count))
                children = []
                self._limit(len(stack) > MAX_NESTING, event)
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                parent, start, since = stack.pop()
                parent.append(
                    self._mapping(children, start) if kind is yaml.MappingEndEvent else children
                )
                if start.anchor:
                    anchors[start.anchor] = (parent[-1], count - since)
                children = parent
            elif kind is yaml.AliasEvent:
                node, size = anchors.get(event.anchor, (None, MAX_ALIASED_NODES + 1))
                children.append(node)
                count, aliased = count + size, aliased + size
                self._limit(aliased > MAX_ALIASED_NODES, event)
        if len(documents) != 1:
            raise self.error(
                None,
                _("the file is empty, or holds several YAML documents."),
                _("Give a file with one document."),
            )
        return documents[0]

    def _limit(self, passed: bool, event: Any) -> None:
        if passed:
            cause = _(
                "an alias is undefined, or the file passes the limit of {0} levels of nesting "
                "or {1} values repeated by aliases.",
                MAX_NESTING,
                MAX_ALIASED_NODES,
            )
            raise self.error(event.start_mark.line + 1, cause, _("Write the values out in full."))

    def _mapping(self, children: list[Any], start: Any) -> _Mapping:
        line = start.start_mark.line + 1
        keys = children[::2]
        if not all(isinstance(key, str) for key in keys):
            raise self.error(line, _("a key is not plain text."), _("Put the text in quotes."))
        mapping = _Mapping(zip(map(str, keys), children[1::2], strict=True))
        if len(mapping) < len(keys):
            seen: set[str] = set()
            twice = next(key for key in keys if key in seen or seen.add(key))  # type: ignore[func-returns-value]
            raise self.error(line, _('"{0}" is given twice.', str(twice)), _("Keep one of them."))
        mapping.line = line
        return mapping


def explain(error: msgspec.ValidationError) -> tuple[str, str, list[str | int]]:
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


@cache
def _fields(kind: type) -> dict[str, types.Type]:
    info = types.type_info(kind)
    assert isinstance(info, types.StructType)
    return {each.encode_name: each.type for each in info.fields}


def _coerce(node: Any, wanted: types.Type) -> Any:
    """Give scalars the types that the schema wants. What does not fit is left for it to refuse."""
    options = wanted.types if isinstance(wanted, types.UnionType) else (wanted,)
    if isinstance(node, str):
        return _scalar(node, {type(each) for each in options}, options)
    for option in options:
        if isinstance(node, dict) and isinstance(option, types.StructType):
            fields = _fields(option.cls)
            return {
                key: _coerce(value, fields[key]) if key in fields else None
                for key, value in node.items()
                if value != "" or type(value) is _Quoted
            }
        if isinstance(node, dict) and isinstance(option, types.DictType):
            return {key: _coerce(value, option.value_type) for key, value in node.items()}
        if isinstance(node, list) and isinstance(option, types.CollectionType):
            return [_coerce(each, option.item_type) for each in node]
        if isinstance(node, list) and isinstance(option, types.TupleType):
            return [_coerce(each, option.item_types[0]) for each in node]
    return node


def _scalar(text: str, kinds: set[type], options: tuple[types.Type, ...]) -> Any:
    quoted = type(text) is _Quoted
    if types.NoneType in kinds and not quoted and text in _NULLS:
        return None
    if types.BoolType in kinds:
        return _TRUTHS.get(text.lower(), str(text))
    counts = any(isinstance(o, types.LiteralType) and isinstance(o.values[0], int) for o in options)
    if (counts or kinds & {types.IntType, types.FloatType}) and not (
        quoted and types.StrType in kinds
    ):
        return as_rating(str(text))
    return str(text)
