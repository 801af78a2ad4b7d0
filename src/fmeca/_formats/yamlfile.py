"""YAML for typed data. Scalars are read as text and the schema types them.

So `no` stays a word, `1.10` stays a ref and `1e-6` is a rate, each as its field needs.
"""

import re
from typing import TypeVar

import msgspec

from fmeca._formats.yamltree import at_line, parse_tree
from fmeca._formats.yamltypes import convert
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_T = TypeVar("_T")


class YamlFile:
    """A parsed file, in YAML or in JSON, that places mistakes at their lines."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name
        self.tree = parse_tree(data, name)

    def error(self, line: int | None, cause: str, cure: str) -> FmecaError:
        return FmecaError(cause, cure, at_line(self._name, line))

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
