"""Random studies, with awkward texts, for property tests."""

from hypothesis import strategies as st

from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.chain import Action, Control, Failure, Line, Revised, Waiver
from fmeca._model.plan import Person, Picture, Plan, Scenario
from fmeca._model.rates import Rate, RateFactors, SafetyEffect
from fmeca._model.source import Source
from fmeca._model.structure import Function, Item
from fmeca._model.study import Study

AWKWARD = [
    "no",
    "null",
    "~",
    "1.10",
    "1e-6",
    "007",
    "a: b",
    "- x",
    "#x",
    " x ",
    "a\nb\n",
    "{",
    "é, 失效",
    "\x85\u2028",
]
TEXTS = st.sampled_from(AWKWARD) | st.text(max_size=12)
RATINGS = st.none() | st.integers(0, 10) | st.sampled_from([0.5, 5.9, "II", "High"])
SHARES = st.none() | st.floats(0, 1)


def _table(draw, prefix, build, least=0):
    numbers = draw(st.lists(st.integers(1, 5), unique=True, min_size=least, max_size=4))
    return {f"{prefix}{n}": draw(build(st.just(f"{prefix}{n}"))) for n in numbers}


def _one(table):
    return st.sampled_from([None, *table])


def _some(table):
    return st.lists(st.sampled_from(list(table)), unique=True).map(tuple) if table else st.just(())


@st.composite
def studies(draw):
    rates = st.none() | st.builds(Rate, st.floats(0, 1), st.sampled_from(["hour", "fit"]))
    scenarios = _table(draw, "S", lambda i: st.builds(Scenario, i, TEXTS))
    items = _table(draw, "I", lambda i: st.builds(Item, i, TEXTS, TEXTS, rate=rates))
    functions = _table(draw, "F", lambda i: st.builds(Function, i, TEXTS, _one(items)))
    failures = _table(
        draw, "M", lambda i: st.builds(Failure, i, TEXTS, RATINGS, function=_one(functions)), 1
    )
    controls = _table(draw, "K", lambda i: st.builds(Control, i, TEXTS, st.just("detection")))
    actions = _table(
        draw, "A", lambda i: st.builds(Action, i, TEXTS, due=TEXTS, mandatory=st.booleans())
    )

    def line(line_id):
        return st.builds(
            Line,
            line_id,
            st.sampled_from(list(failures)),
            _one(failures),
            _some(failures),
            RATINGS,
            RATINGS,
            _some(controls),
            _some(actions),
            st.none() | st.builds(Revised, RATINGS, RATINGS),
            scenario=_one(scenarios),
            rates=st.none() | st.builds(RateFactors, SHARES),
            safety=st.none()
            | st.fixed_dictionaries({"": st.builds(SafetyEffect, coverage=SHARES)}),
            fields=st.none() | st.dictionaries(TEXTS.filter(bool), TEXTS, min_size=1, max_size=2),
            source=st.none()
            | st.builds(Source, st.integers(1, 99), stated=st.just({"score": "12", "severity": 3})),
        )

    lines = _table(draw, "L", line)
    plan = st.builds(
        Plan,
        title=TEXTS,
        revision=TEXTS,
        people=st.lists(st.builds(Person, TEXTS), max_size=2).map(tuple),
        logo=st.none() | st.builds(Picture, st.binary(max_size=8)),
    )
    return Study(
        profile=shipped_profile(draw(st.sampled_from(profile_names()))),
        plan=draw(plan),
        scenarios=scenarios,
        items=items,
        functions=functions,
        failures=failures,
        controls=controls,
        actions=actions,
        lines=lines,
        waivers=_table(draw, "W", lambda i: st.builds(Waiver, i, TEXTS, TEXTS, _one(lines))),
    )
