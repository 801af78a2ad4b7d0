"""Reads the texts of one file, each once."""

import re
from collections.abc import Iterable, Sequence

from fmeca._formats.worksheet.context.criteria.clauses import Clause, clauses, sentences
from fmeca._formats.worksheet.context.criteria.pieces import SUBJECTS, Piece, pieces
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens

_LETTERS = {"S": "severity", "G": "severity", "O": "occurrence", "D": "detection"}
_ABBREVIATION = re.compile(r"\b[A-Z]{1,4}\b")


class Texts:
    """The headers of the worksheets tell what such words as "C" and "Criticality" mean."""

    def __init__(self, frames: Sequence[Frame]) -> None:
        self._names = dict(_LETTERS)
        columns = [(key, c.header) for frame in frames[:20] for key, c in frame.columns.items()]
        # A figure of the user's own, such as a criticality beside the RPN.
        own = (header.split("(")[0] for key, header in columns if key.startswith("field:"))
        self._name((h for h in own if _names_score(h)), "other")
        for subject in SUBJECTS:
            self._name((header for key, header in columns if key == subject), subject)
        self._pieces: dict[str, list[Piece]] = {}
        self._clauses: dict[str, list[Clause]] = {}

    def _name(self, headers: Iterable[str], subject: str) -> None:
        for header in headers:
            title = re.split(r"[(\[=<>≥≤\n]", header)[0]
            if len(term := "".join(tokens(title))) > 1:
                self._names[term] = subject
            if len(short := _ABBREVIATION.findall(header.split("=")[0])) == 1:
                self._names[short[0]] = subject

    def pieces(self, text: str) -> list[Piece]:
        if text not in self._pieces:
            self._pieces[text] = pieces(text, self._names)
        return self._pieces[text]

    def clauses(self, text: str) -> list[Clause]:
        if text not in self._clauses:
            has_both = any(map(str.isdigit, text)) and not text.replace(".", "").isdigit()
            parts = sentences(self.pieces(text)) if has_both else ()
            self._clauses[text] = [clause for part in parts for clause in clauses(part)]
        return self._clauses[text]

    def says(self, text: str, *kinds: str) -> bool:
        return any(piece.is_a(*kinds) for piece in self.pieces(text))


def _names_score(header: str) -> bool:
    return "score" in lookup("columns", header) and not any(map(str.isdigit, header))
