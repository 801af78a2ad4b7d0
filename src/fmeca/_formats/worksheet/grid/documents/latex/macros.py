"""Putting in the text of a document's own macros, and the values of its counters."""

import math
import re
from collections.abc import Callable

from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.latex.commands import is_fixed
from fmeca._formats.worksheet.grid.documents.latex.numbering import STYLES, numbered
from fmeca._formats.worksheet.grid.documents.latex.tokens import (
    Stream,
    is_command,
    source,
    whole_number,
)
from fmeca._formats.worksheet.grid.documents.marked_up import (
    MAX_ADDED,
    MAX_NESTING,
    too_deep,
    too_much_added,
)

_PARAMETER = re.compile(r"#[1-9]")
_SIGNATURE = re.compile(r"[mo]|O\{([^{}]*)\}")
_PRODUCT = re.compile(r"[0-9]{1,6}(?:\*[0-9]{1,6}){0,5}")
_SETTING = re.compile(r"\\(\w+)(true|false)")
_TESTS = ("\\ifx", "\\ifnum", "\\ifdim", "\\ifcase", "\\if", "\\ifdefined", "\\ifodd", "\\ifcsname")
_PROGRAMMING = {*_TESTS, "\\expandafter", "\\csname", "\\@ifnextchar", "\\@ifstar", "\\futurelet"}
_NUMBERED_OTHERWISE = {"\\item", "\\caption", "\\section", "\\subsection", "\\subsubsection"}


class Macro(Struct, frozen=True):
    """`defaults` has an entry for each argument: None unless it is optional."""

    body: list[str]
    defaults: list[list[str] | None] = []


class Expanded(Struct):
    """`lines` gives the line of each token, and `labels` what a reference to each shows."""

    tokens: list[str]
    lines: list[int]
    labels: dict[str, list[str]]


class Expander:
    """Only macros that stand for a text are expanded. Those that are programs stay unknown."""

    def __init__(self, tokens: list[str], lines: list[int]) -> None:
        self._stream, self._lines = Stream(tokens), lines or [1]
        self._macros: dict[str, Macro] = {}
        self._counters: dict[str, int] = {}
        self._inner_counters: dict[str, list[str]] = {}
        self._switches = {"\\iftrue": True, "\\iffalse": False}
        self._open_tests: list[bool] = []
        self._labels: dict[str, list[str]] = {}
        self._last_counter = ""
        self._added = self._depth = 0
        self._actions: dict[str, Callable[[Stream, str], None]] = {}
        for names, action in (
            ("newcommand renewcommand providecommand DeclareRobustCommand", self._new_command),
            ("NewDocumentCommand RenewDocumentCommand", self._new_document_command),
            ("newenvironment renewenvironment", self._new_environment),
            ("def gdef edef xdef", self._define),
            ("let", self._let),
            ("newif", self._new_switch),
            ("else fi " + " ".join(_TESTS).replace("\\", ""), self._branch),
            ("newcounter setcounter addtocounter stepcounter refstepcounter", self._count),
            (" ".join(STYLES), self._show_counter),
            ("label", self._label),
            ("numexpr fpeval inteval", self._multiply),
        ):
            self._actions |= {f"\\{name}": action for name in names.split()}

    def expanded(self) -> Expanded:
        lines: list[int] = []
        return Expanded(self._expand(self._stream, lines), lines, self._labels)

    def _line(self) -> int:
        return self._lines[self._stream.position()]

    def _expand(self, stream: Stream, lines: list[int]) -> list[str]:
        tokens, line = [], 1
        while token := stream.take():
            if token[0] == "\\":
                if self._obey(token, stream):
                    continue
                line = self._line()
            elif token == "&":
                line = self._line()
            tokens.append(token)
            lines.append(line)
        return tokens

    def _within(self, tokens: list[str]) -> list[str]:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise too_deep(self._line())
        self._spend(len(tokens))
        tokens = self._expand(Stream(tokens), [])
        self._depth -= 1
        return tokens

    def _spend(self, characters: int) -> None:
        self._added += characters
        if self._added > MAX_ADDED:
            raise too_much_added(self._line())

    def _obey(self, token: str, stream: Stream) -> bool:
        """Whether the token was one of ours."""
        if macro := self._macros.get(token):
            self._call(macro, stream)
        elif action := self._actions.get(token):
            action(stream, token[1:])
        elif token in self._switches:
            if self._switches[token] or self._skip_branch(stream):
                self._open_tests.append(True)
        elif (setting := _SETTING.fullmatch(token)) and f"\\if{setting[1]}" in self._switches:
            self._switches[f"\\if{setting[1]}"] = setting[2] == "true"
        else:
            self._last_counter = "" if token in _NUMBERED_OTHERWISE else self._last_counter
            return False
        return True

    def _call(self, macro: Macro, stream: Stream) -> None:
        values = {}
        for number, default in enumerate(macro.defaults, 1):
            given = stream.argument() if default is None else stream.option()
            values[f"#{number}"] = (default or []) if given is None else given
        sizes = {name: _size(value) for name, value in values.items()}
        self._spend(1 + sum(sizes.get(token) or _size([token]) for token in macro.body))
        stream.put_back([part for token in macro.body for part in values.get(token, (token,))])

    def _keep(self, name: str, macro: Macro) -> None:
        is_program = name in macro.body or not _PROGRAMMING.isdisjoint(macro.body)
        if is_program:
            self._macros.pop(name, None)
        elif is_command(name) and not is_fixed(name) and name not in self._actions:
            self._macros[name] = macro

    def _new_command(self, stream: Stream, command: str) -> None:
        (name,) = map(source, stream.arguments("sm"))
        defaults = _defaults(stream)
        macro = Macro(stream.argument(), defaults)
        if command != "providecommand" or name not in self._macros:
            self._keep(name, macro)

    def _new_document_command(self, stream: Stream, _command: str) -> None:
        name, signature, body = stream.arguments("mmm")
        kinds = source(signature).replace("+", "")
        if not _SIGNATURE.sub("", kinds).strip():
            found = list(_SIGNATURE.finditer(kinds))[:9]
            defaults = [None if k[0] == "m" else list(filter(None, [k[1]])) for k in found]
            self._keep(source(name), Macro(body, defaults))

    def _new_environment(self, stream: Stream, _command: str) -> None:
        (name,) = map(source, stream.arguments("sm"))
        defaults = _defaults(stream)
        self._keep(f"\\begin{{{name}}}", Macro(stream.argument(), defaults))
        self._keep(f"\\end{{{name}}}", Macro(stream.argument()))

    def _define(self, stream: Stream, _command: str) -> None:
        name = source(stream.argument())
        parameters: list[str] = []
        while stream.peek() not in ("{", "") and len(parameters) < 30:
            parameters.append(stream.take())
        parameters = [token for token in parameters if token != " "]
        body = stream.argument()
        if all(map(_PARAMETER.fullmatch, parameters)):
            self._keep(name, Macro(body, [None] * len(parameters)))

    def _let(self, stream: Stream, _command: str) -> None:
        stream.skip(" ")
        name = stream.take()
        stream.skip("=")
        stream.skip(" ")
        old = stream.take()
        if old in self._macros or is_fixed(old):
            self._keep(name, self._macros.get(old, Macro([old])))

    def _new_switch(self, stream: Stream, _command: str) -> None:
        self._switches.setdefault(source(stream.argument()), False)

    def _branch(self, stream: Stream, command: str) -> None:
        """Of a test that is not worked out, both branches stay."""
        if command.startswith("if"):
            self._open_tests.append(False)
        elif command == "else" and self._open_tests[-1:] == [True]:
            self._open_tests.pop()
            self._skip_branch(stream)
        elif command == "fi" and self._open_tests:
            self._open_tests.pop()

    def _skip_branch(self, stream: Stream) -> bool:
        """Returns whether another branch follows."""
        depth = 0
        while token := stream.take():
            if not depth and token in ("\\else", "\\fi"):
                return token == "\\else"
            depth += (token in self._switches or token in _TESTS) - (token == "\\fi")
        return False

    def _count(self, stream: Stream, command: str) -> None:
        name = source(stream.argument())
        if f"\\the{name}" not in self._macros:
            self._macros[f"\\the{name}"] = Macro(["\\arabic", "{", name or " ", "}"])
        if command == "newcounter":
            self._counters[name] = 0
            if outer := stream.option():
                self._inner_counters.setdefault(source(outer), []).append(name)
        elif command.endswith("stepcounter"):
            self._counters[name] = self._counters.get(name, 0) + 1
            inner = self._inner_counters.get(name, [])
            self._spend(len(inner))
            self._counters |= dict.fromkeys(inner, 0)
            self._last_counter = name if command == "refstepcounter" else self._last_counter
        else:
            value = whole_number(self._within(stream.argument()))
            self._counters[name] = value + self._counters.get(name, 0) * (command != "setcounter")

    def _show_counter(self, stream: Stream, style: str) -> None:
        """With a star it is the pattern for a list's labels, which is kept as LaTeX writes it."""
        if stream.skip("*"):
            stream.put_back([f"\\{style}*"])
        else:
            stream.put_back([numbered(self._counters.get(source(stream.argument()), 0), style)])

    def _label(self, stream: Stream, _command: str) -> None:
        key = source(self._within(stream.argument()))
        if self._last_counter:
            self._labels[key] = self._within([f"\\the{self._last_counter}"])[:20]

    def _multiply(self, stream: Stream, command: str) -> None:
        """A macro for a row often works out the RPN."""
        tokens: list[str] = []
        if command == "numexpr":
            while stream.peek() not in ("", "\\relax", "}", "&", "\\\\") and len(tokens) < 40:
                tokens.append(stream.take())
        tokens = self._within(tokens or stream.argument())
        term = re.sub(r"[ (){}]", "", source(tokens))
        is_product = _PRODUCT.fullmatch(term)
        stream.put_back([str(math.prod(map(int, term.split("*"))))] if is_product else tokens)


def _defaults(stream: Stream) -> list[list[str] | None]:
    """From the "[2][default]" of a definition."""
    count, first = min(9, whole_number(stream.option() or [])), stream.option()
    return [first if at == 0 else None for at in range(count)]


def _size(tokens: list[str]) -> int:
    """A command counts as one character."""
    return sum(1 if is_command(token) else len(token) for token in tokens)
