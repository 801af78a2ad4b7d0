"""Worksheet layouts: which columns a worksheet has, and how its lines are ordered and grouped."""

from functools import cache
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, structs

from fmeca._formats.files import read_bytes
from fmeca._model.base import Value
from fmeca._model.columns import column
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _
from fmeca._model.plan import StudyKind
from fmeca._model.profile import ISO_14971, ISO_26262
from fmeca._model.study import Study
from fmeca._report.used_columns import merged, used_keys

_FOLDER = files("fmeca") / "data" / "layouts"
_OF_KIND: dict[StudyKind, str] = {
    "system": "operational",
    "design": "design",
    "process": "process",
    "software": "software",
    "maintenance": "maintenance",
    "human": "human-factors",
    "fmeda": "fmeda",
    "machine": "amdec",
    "flow": "flow",
}
_STANDARDS = (ISO_14971, ISO_26262)
_ALWAYS = ("mode", "severity", "occurrence", "detection", "score", "class")


class LayoutColumn(Value, frozen=True):
    """A column by its key. A `group` heads it and those after it; `width` is in characters."""

    key: str
    title: str = ""
    group: str = ""
    width: Annotated[float, Meta(ge=2, le=200)] | None = None


class Layout(Value, frozen=True):
    """`sort` names columns, with a minus sign for worst or largest first.

    Lines that agree in all the columns of `group_by` become one row. `totals` names the sums to
    put beneath. With `method`, a study that is ranked by RPN also shows its Action Priority.
    """

    name: str
    columns: Annotated[tuple[str | LayoutColumn, ...], Meta(min_length=1)]
    title: str = ""
    description: str = ""
    sort: tuple[str, ...] = ()
    group_by: tuple[str, ...] = ()
    totals: tuple[Literal["frequency", "contribution", "cost"], ...] = ()
    method: Literal["", "ap"] = ""

    def entries(self) -> list[LayoutColumn]:
        return [LayoutColumn(each) if isinstance(each, str) else each for each in self.columns]

    def column_keys(self) -> list[str]:
        return [each.key for each in self.entries()]


def layout_names() -> list[str]:
    return sorted(each.name.removesuffix(".yaml") for each in _FOLDER.iterdir())


@cache
def shipped_layout(name: str) -> Layout:
    """Only ever a shipped one, so it is safe with a name from a client."""
    if name not in layout_names():
        cure = _("Use one of {0}, or the path of a layout file.", ", ".join(layout_names()))
        raise FmecaError(_('"{0}" is not a layout.', name), cure)
    return parse_layout((_FOLDER / f"{name}.yaml").read_bytes(), name)


def load_layout(name_or_path: str | PathLike[str]) -> Layout:
    """A shipped layout by its name, or a user's own layout file."""
    path = Path(name_or_path)
    if isinstance(name_or_path, str) and not path.suffix and len(path.parts) < 2:
        return shipped_layout(name_or_path.lower())
    return parse_layout(read_bytes(path), str(path))


def parse_layout(data: bytes, name: str) -> Layout:
    from fmeca._formats.yamlfile import YamlFile

    file = YamlFile(data, name)
    if isinstance(file.tree, dict):
        file.tree.setdefault("name", Path(name).stem)
    layout = file.typed(Layout)
    named = {
        "columns": layout.column_keys(),
        "sort": [key.removeprefix("-") for key in layout.sort],
        "group_by": list(layout.group_by),
    }
    for field, keys in named.items():
        for at, key in enumerate(keys):
            line = file.line_of([field, at])
            if column(key) is None:
                cure = _(
                    'Use a column key from the manual, or "field:" and one of your own headers.'
                )
                raise file.error(line, _('"{0}" is not a column.', key), cure)
            if key in keys[:at]:
                raise file.error(line, _('"{0}" is given twice.', key), _("Keep one of them."))
    return layout


def default_layout(study: Study) -> Layout:
    """Every column that the study uses, the user's own included."""
    if not study.lines:
        return working_layout(study)
    used = used_keys(study)
    rated = any(key.startswith(("severity", "occurrence", "detection")) for key in used)
    keys = merged(_ALWAYS if rated else ["mode"], used)
    if study.profile.name in _STANDARDS:
        form = shipped_layout(study.profile.name)
        entries = {each.key: each for each in form.entries()}
        keys = merged((key for key in entries if key in keys), keys)
        titled = (structs.replace(entries[k], group="") if k in entries else k for k in keys)
        return Layout("default", tuple(titled), form.title)
    return Layout("default", tuple(keys), N_("Worksheet"))


def working_layout(study: Study) -> Layout:
    """The form for the study's kind, to go on filling in, and every other column that it uses."""
    form = shipped_layout(_form_name(study))
    entries = {each.key: each for each in form.entries()}
    keys = merged(merged(form.column_keys(), ("item", *_ALWAYS, "needs_action")), used_keys(study))
    return structs.replace(form, columns=tuple(entries.get(key, key) for key in keys), sort=())


def _form_name(study: Study) -> str:
    kind = study.plan.kind
    if study.profile.name in _STANDARDS:
        return study.profile.name
    if study.profile.method == "ap" and kind in ("design", "process"):
        return f"aiag-vda-{kind}"
    return _OF_KIND.get(kind, "basic")


def with_ids(layout: Layout) -> Layout:
    """The layout behind a first column of line ids, by which its rows are read back."""
    others = tuple(each for each in layout.entries() if each.key != "id")
    return structs.replace(layout, columns=("id", *others))
