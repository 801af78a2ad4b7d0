"""LaTeX as tokens, and the arguments of commands.

pylatexenc's parser expands no macros and knows no cells, so the text is split here.
"""

import re
from collections.abc import Iterable
from itertools import accumulate, islice

from fmeca._formats.worksheet.grid.documents.marked_up import MAX_NESTING, too_deep

LITERAL = "\0"
"""Starts a token whose text is no markup."""
PARAGRAPH = "\\par"

_PLAIN = r"[^\\{}\[\]&$~^_*#%\s]"
_TOKEN = re.compile(
    rf"({_PLAIN}{{1,100}}+(?: {_PLAIN}{{1,100}}+){{0,30}}+|\s++|%[^\n]*+(?:\n[ \t]*+(?!\n))?"
    r"|\\begin ?\{(verbatim|Verbatim|lstlisting|minted|comment|filecontents)\*?\}"
    r"(?s:.*?)(?:\\end ?\{\2\*?\}|\Z)"
    r"|\\(?:verb\*?|lstinline)([^\w\s{\[])[^\n]{0,300}?\3"
    r"|\\(?:url|path|href)\{[^{}\\\n]{0,2000}+\}"
    r"|\\(?:begin|end)\s?\{[\w*@-]{1,40}\}|\\[A-Za-z@]++|#\d|\\?(?s:.))"
)
_VERBATIM = re.compile(r"\\begin ?\{(\w+)\*?\}(.*?)(?:\\end ?\{\1\*?\})?", re.DOTALL)
_QUOTED = re.compile(r"\\(?:verb\*?|lstinline|url|path)\W(.*).", re.DOTALL)
_LONGEST_OPTION = 400


def split(text: str) -> tuple[list[str], list[int]]:
    """The tokens without comments, and the line of each. A space stands for any run of them."""
    found = [match[1] for match in _TOKEN.finditer(text)]
    plain = {token: _normal(token) for token in set(found)}
    lines = accumulate((token.count("\n") for token in found), initial=1)
    kept = [line for token, line in zip(found, lines, strict=False) if plain[token]]
    return list(filter(None, map(plain.__getitem__, found))), kept


def _normal(token: str) -> str:
    if token.isspace():
        return PARAGRAPH if token.count("\n") > 1 else " "
    if token[0] != "\\":
        return "" if token[0] == "%" else token
    if token[1:].isspace():
        return "\\ "
    if token.startswith("\\href{"):
        return ""
    if quoted := _QUOTED.fullmatch(token):
        return LITERAL + quoted[1]
    if (block := _VERBATIM.fullmatch(token)) and block[2]:
        return "" if block[1] in ("comment", "filecontents") else LITERAL + block[2]
    return "".join(token.split())


def is_command(token: str) -> bool:
    return token[:1] == "\\"


def opened(token: str) -> str:
    """The environment that a token begins, or ""."""
    return token[7:-1] if token.startswith("\\begin{") else ""


def closed(token: str) -> str:
    return token[5:-1] if token.startswith("\\end{") else ""


def source(tokens: Iterable[str]) -> str:
    return "".join(tokens).strip()


def whole_number(tokens: Iterable[str], default: int = 0) -> int:
    found = re.match(r"[-+]?[0-9]{1,6}", source(tokens).replace(" ", ""))
    return int(found[0]) if found else default


def balanced(tokens: list[str], lines: list[int]) -> tuple[list[str], list[int]]:
    """With each forgotten brace put where its cell or paragraph ends, and no stray one."""
    stack: list[int] = []
    stray: set[int] = set()
    for at, token in enumerate(tokens):
        if token == "{":
            stack.append(at)
            if len(stack) > MAX_NESTING:
                raise too_deep(lines[at])
        elif token == "}" and stack:
            stack.pop()
        elif token == "}":
            stray.add(at)
    if not stack and not stray:
        return tokens, lines
    unclosed, mended, numbers = set(stack), [], []
    missing = depth = 0
    for at, token in enumerate(tokens):
        if missing and not depth and (token in ("&", "\\\\", PARAGRAPH) or closed(token)):
            mended += ["}"] * missing
            numbers += [lines[at]] * missing
            missing = 0
        if at in unclosed:
            missing += 1
        elif missing:
            depth += (token == "{") - (token == "}")
        if at not in stray:
            mended.append(token)
            numbers.append(lines[at])
    return mended, numbers


class Stream:
    """Tokens to take from the front, where others may be put back. At its end it gives ""."""

    def __init__(self, tokens: list[str]) -> None:
        self._stack = tokens[::-1]
        self._size = self._untouched = len(tokens)

    def __bool__(self) -> bool:
        return bool(self._stack)

    def position(self) -> int:
        """That of the last of the first tokens that was taken."""
        return max(0, self._size - min(self._untouched, len(self._stack)) - 1)

    def take(self) -> str:
        return self._stack.pop() if self._stack else ""

    def put_back(self, tokens: list[str]) -> None:
        self._untouched = min(self._untouched, len(self._stack))
        self._stack += reversed(tokens)

    def peek(self) -> str:
        return self._stack[-1] if self._stack else ""

    def skip(self, token: str) -> bool:
        """Take this token if it is the next, spaces aside."""
        stack = self._stack
        at = len(stack) - 1
        while at >= 0 and at > len(stack) - 10 and stack[at] == " " != token:
            at -= 1
        if at < 0 or stack[at] != token:
            return False
        del stack[at:]
        return True

    def argument(self) -> list[str]:
        """A group without its braces, or else one command or letter."""
        while self.peek() == " ":
            self.take()
        if self.peek() in ("", "}", "&", "\\\\") or closed(self.peek()):
            return []
        token = self.take()
        if token == "{":
            return self.until("}")
        if len(token) > 1 and token[0] not in f"\\#{LITERAL}":
            self.put_back([token[1:]])
            return [token[0]]
        return [token]

    def option(self) -> list[str] | None:
        """What stands in square brackets. A bracket that its cell does not close is text."""
        if not self.skip("["):
            return None
        depth = 0
        for token in islice(reversed(self._stack), _LONGEST_OPTION):
            depth += (token == "{") - (token == "}")
            if depth < 0 or (not depth and token in ("&", "\\\\", "[")):
                break
            if token == "]" and not depth:
                return self.until("]")
        self.put_back(["["])
        return None

    def until(self, end: str) -> list[str]:
        """The tokens before `end`, which is taken too. One within braces does not count."""
        tokens, stack, depth = [], self._stack, 0
        while stack:
            token = stack.pop()
            if token == end and depth <= 0:
                break
            if token == "{":
                depth += 1
            elif token == "}":
                depth -= 1
            tokens.append(token)
        return tokens

    def arguments(self, pattern: str) -> list[list[str]]:
        """One for each "m" (in braces) or "o" (in brackets) of the pattern. "s" is a star."""
        found = []
        for kind in pattern:
            if kind == "s":
                self.skip("*")
            else:
                found.append(self.argument() if kind == "m" else self.option() or [])
        return found
