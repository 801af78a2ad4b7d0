"""The named styles of a word processor's file, each of which may rest on another."""

import re

from msgspec import structs

from fmeca._formats.worksheet.grid.documents.flow import BODY, PLAIN, Look

_HEADING = re.compile(r"heading ?([1-9])")
_LONGEST_CHAIN = 20


class Styles:
    """Programs store the names of their built-in styles in English, whatever they show."""

    def __init__(self) -> None:
        self.own: dict[str, Look] = {}
        self.parents: dict[str, str] = {}
        self._looks: dict[str, Look] = {}

    def change(self, style: str, **said: bool | int | None) -> None:
        self.own[style] = structs.replace(self.own.get(style, PLAIN), **said)

    def name(self, style: str, name: str) -> None:
        name = name.lower()
        if heading := _HEADING.fullmatch(name):
            self.change(style, level=int(heading[1]))
        elif name in ("title", "subtitle"):
            self.change(style, level=0 if name == "title" else BODY)
        elif name == "caption":
            self.change(style, caption=True)

    def chain(self, style: str) -> list[str]:
        """The style, and those that it rests on."""
        chain = [style]
        while chain[-1] in self.parents and len(chain) < _LONGEST_CHAIN:
            chain.append(self.parents[chain[-1]])
        return chain

    def look(self, style: str) -> Look:
        if style not in self._looks:
            if style not in self.own and style not in self.parents:
                self.name(style, style)
            look = PLAIN
            for name in self.chain(style):
                look = look.over(self.own.get(name, PLAIN))
            self._looks[style] = look
        return self._looks[style]
