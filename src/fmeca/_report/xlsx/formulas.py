"""Scores, classes and verdicts as spreadsheet formulas that give what `Scorer` gives.

Each expression is a number or a class's name, or else "". `ROW` stands for the row's number.
"""

from collections.abc import Callable, Iterable

from fmeca._analysis import classes
from fmeca._analysis.classes import Weights
from fmeca._analysis.ranking import Ranking
from fmeca._model.base import Rating
from fmeca._model.columns import rating_key
from fmeca._model.conditions import Comparison
from fmeca._model.i18n import _
from fmeca._model.profile import PRIORITIES, STANDARD_RATINGS, RiskClass, axis_ratings
from fmeca._report.xlsx.book import quoted
from fmeca._report.xlsx.lookups import Lookups, NoFormulaError

ROW = "\0"
# A comparison's sign, by whether it holds for a value below, at and above its limit.
_SIGNS = {"011": ">=", "001": ">", "110": "<=", "100": "<", "010": "=", "101": "<>"}


class Formulas:
    """The formulas of lines that go without the ratings in `omits`, before or after action."""

    def __init__(
        self,
        ranking: Ranking,
        lookups: Lookups,
        letters: dict[str, str],
        omits: tuple[str, ...],
        revised: bool,
    ) -> None:
        self._scorer = ranking.scorer
        self._profile = ranking.study.profile
        self._lookups = lookups
        self._letters = letters
        self._omits = omits
        self._factors = self._scorer.factors(omits)
        self._revised = revised

    def formula(self, key: str) -> str | None:
        """For "score", "class" or "needs_action"; None where the value has to stand instead."""
        make = {"score": self._score, "class": self._class, "needs_action": self._verdict}[key]
        try:
            if self._revised or key == "needs_action":
                cells = [self._cell(rating_key(name, self._revised)) for name in self._factors]
                return f'IF({"&".join(cells)}="","",{make()})'
            return make()
        except NoFormulaError:
            return None

    def occurrence(self) -> str | None:
        """What P1 and P2 give; None if the sheet has no columns for them."""
        parts = self._profile.parts() if self._profile.parts_give_occurrence() else ()
        keys = [rating_key(name, new) for name in parts for new in {False, self._revised}]
        if not parts or not set(keys) <= self._letters.keys():
            return None
        weights, levels = list(map(self._weight, parts)), self._profile.scales["occurrence"].levels
        text = product = f"ROUND({'*'.join(weights)},15)"
        if bands := [level for level in levels if level.up_to is not None]:
            text = _literal(levels[-1].value)
            for band in reversed(bands):
                text = f"IF({product}<={band.up_to:.15G},{_literal(band.value)},{text})"
        known = [f"ISNUMBER({weight})" for weight in weights]
        for name in parts:
            if ends := self._profile.scales[name].ends():
                known += [
                    f"{self._rating(name)}>={min(ends)}",
                    f"{self._rating(name)}<={max(ends)}",
                ]
        known.append(
            "&".join(self._cell(rating_key(name, self._revised)) for name in parts) + '<>""'
        )
        return f'IF({_all(known)},{text},"")'

    def needs_action(self) -> str:
        """A truth value. The first decision rule that holds decides."""
        rules = self._scorer.rules(self._omits)
        conditions = [
            _any(_all(map(self._comparison, each)) for each in rule.alternatives) for rule in rules
        ]
        if all(rule.needs_action for rule in rules):
            return _any(conditions)
        text = "FALSE"
        for rule, condition in reversed(list(zip(rules, conditions, strict=True))):
            text = f"IF({condition},{str(rule.needs_action).upper()},{text})"
        return text

    def _verdict(self) -> str:
        return f"IF({self.needs_action()},{quoted(_('yes'))},{quoted(_('no'))})"

    def _cell(self, key: str) -> str:
        if key not in self._letters:
            raise NoFormulaError
        return f"${self._letters[key]}{ROW}"

    def _rating(self, name: str) -> str:
        """A rating that is left blank after action stays as it was."""
        before = self._cell(rating_key(name))
        if not self._revised:
            return before
        after = self._cell(rating_key(name, revised=True))
        return f'IF({after}<>"",{after},IF({before}<>"",{before},""))'

    def _weight(self, name: str) -> str:
        return self._lookups.weight(name, self._rating(name))

    def _given(self, names: Iterable[str], value: Callable[[], str]) -> str:
        names = list(dict.fromkeys(names))
        if not names or not set(names) <= set(self._factors):
            return '""'
        weights = list(map(self._weight, names))
        known = _all(f"ISNUMBER({each})" for each in weights)
        if not any("(" in each for each in weights):
            known = f"COUNT({','.join(weights)})={len(weights)}"
        return f'IF({known},{value()},"")'

    def _joined(self, names: Iterable[str], sign: str) -> str:
        names = list(names)
        text = sign.join(map(self._weight, names))
        whole = all(not isinstance(r, float) for name in names for r in self._lookups.ratings(name))
        # 0.1 x 3 must reach a limit of 0.3.
        return text if whole else f"ROUND({text},12)"

    def _combined(self, sign: str) -> str:
        return self._given(self._factors, lambda: self._joined(self._factors, sign))

    def _score(self) -> str:
        method = self._scorer.method
        score = self._combined("+" if method == "arpn" else "*")
        if method not in ("ap", "matrix"):
            return score
        risk_class = self._shown("class")
        is_spare = set(self._factors) - set(self._classed_by())
        if method == "matrix" and (is_spare or classes.classes_of_zeros(self._profile)):
            rated = "*".join(f"IF(ISNUMBER({w}),{w},1)" for w in map(self._weight, self._factors))
            score = f'IF({risk_class}="",{score},{rated})'
        worded = [n for n in self._factors if str in map(type, self._lookups.ratings(n))]
        if not worded:
            return score
        any_word = _any(f'AND(ISTEXT({r}),{r}<>"")' for r in map(self._rating, worded))
        return f'IF({any_word},IFERROR({_position(risk_class, self._scorer.classes)},""),{score})'

    def _shown(self, key: str) -> str:
        """The cell that shows the score or class, or else its formula."""
        column = f"revised_{key}" if self._revised else key
        if column in self._letters:
            return self._cell(column)
        return self._class() if key == "class" else self._score()

    def _classed_by(self) -> list[str]:
        if self._scorer.matrix_assumed:
            return ["severity", "occurrence"]
        matrix = self._profile.matrix
        return matrix.ratings() if matrix else self._factors

    def _class(self) -> str:
        if self._scorer.method == "ap":
            return self._priority()
        if self._scorer.matrix_assumed:
            return self._banded(self._scorer.classes, self._classed_by(), "*")
        return self._own_class()

    def _own_class(self) -> str:
        profile = self._profile
        if profile.method == "ap":
            return self._priority()
        if profile.matrix is not None:
            axes = list(map(axis_ratings, profile.matrix.axes))
            text = self._looked_up("Matrix", axes, lambda w: classes.own_class(profile, w))
            for name, settled in classes.classes_of_zeros(profile).items():
                if name in self._factors:
                    is_zero = f"AND(ISNUMBER({self._weight(name)}),{self._weight(name)}=0)"
                    text = f"IF({is_zero},{quoted(settled.name)},{text})"
            return text
        names = ["severity"] if profile.method == "severity" else self._factors
        return self._banded(profile.classes, names, "+" if profile.method == "arpn" else "*")

    def _priority(self) -> str:
        axes, variant = [[name] for name in STANDARD_RATINGS], self._profile.priority_table
        return self._looked_up("Priority", axes, lambda w: classes.priority_class(w, variant))

    def _looked_up(
        self, table: str, axes: list[list[str]], classify: Callable[[Weights], RiskClass | None]
    ) -> str:
        names = (name for axis in axes for name in axis)
        return self._given(
            names, lambda: self._lookups.class_at(table, axes, classify, self._weight)
        )

    def _banded(self, bands: tuple[RiskClass, ...], names: list[str], sign: str) -> str:
        def chain() -> str:
            score, text = self._joined(names, sign), quoted(bands[-1].name)
            for band in reversed(bands[:-1]):
                if band.from_score is not None:
                    text = f"IF({score}>={band.from_score:.15G},{quoted(band.name)},{text})"
            return text

        return self._given(names if any(b.from_score is not None for b in bands) else (), chain)

    def _comparison(self, comparison: Comparison) -> str:
        sign = _SIGNS["".join(str(int(comparison.holds(value, 1))) for value in (0, 1, 2))]
        term, test = comparison.term, f"{sign}{comparison.limit:.15G}"
        if term not in ("class", "priority"):
            value = self._term(term)
            return f"AND(ISNUMBER({value}),{value}{test})"
        method, profile = self._scorer.method, self._profile
        if term == "priority":
            name, order = self._shown("class") if method == "ap" else self._priority(), PRIORITIES
            return f"IFERROR({_position(name, order)}{test},FALSE)"
        is_shown = self._scorer.classes == profile.risk_classes()
        name = self._shown("class") if is_shown else self._own_class()
        return f"IFERROR({_position(name, profile.risk_classes())}{test},FALSE)"

    def _term(self, term: str) -> str:
        if term == "score":
            term = self._profile.method if self._profile.method in ("arpn", "severity") else "rpn"
        if term not in ("rpn", "arpn"):
            return self._weight(term) if term in self._factors else '""'
        if term == self._scorer.method:
            return self._shown("score")
        return self._combined("+" if term == "arpn" else "*")


def _literal(rating: Rating) -> str:
    return quoted(rating) if isinstance(rating, str) else f"{rating:.15G}"


def _position(name: str, order: Iterable[RiskClass]) -> str:
    """A class's place, from 1 for the mildest; an error where there is no class."""
    return f"MATCH({name},{{{','.join(reversed([quoted(each.name) for each in order]))}}},0)"


def _all(conditions: Iterable[str]) -> str:
    parts = list(conditions)
    return parts[0] if len(parts) == 1 else f"AND({','.join(parts)})"


def _any(conditions: Iterable[str]) -> str:
    parts = list(conditions)
    return parts[0] if len(parts) == 1 else f"OR({','.join(parts)})"
