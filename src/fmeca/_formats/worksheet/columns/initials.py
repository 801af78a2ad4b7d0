"""Initials that name the ratings only as a set. Alone, "RE" may as well be a risk exposure."""

from fmeca._formats.worksheet.tables.table import Table
from fmeca._formats.worksheet.wording.meanings import Meaning, meaning

_VDA = {"RB": "Bedeutung", "RA": "Auftreten", "RE": "Entdeckungswahrscheinlichkeit"}


def spell_out_initials(table: Table) -> None:
    named = [(column, "".join(column.label.layers[-1:]).strip()) for column in table.columns]
    if {name for _column, name in named}.issuperset(_VDA):
        for column, name in named:
            if name in _VDA:
                own = meaning(_VDA[name])
                column.meaning = Meaning(own.scores, own.languages, column.meaning.marks, own.core)
                column.weigh()
