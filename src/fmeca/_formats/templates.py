"""An empty study of each kind."""

from typing import get_args

from msgspec import structs

from fmeca._formats.profiles import shipped_profile
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.plan import Plan, StudyKind
from fmeca._model.profile import Profile
from fmeca._model.study import Study

KINDS: tuple[StudyKind, ...] = tuple(kind for kind in get_args(StudyKind) if kind)
_SYNONYMS = {
    "functional": "system",
    "product": "design",
    "produit": "design",
    "processus": "process",
    "service": "maintenance",
    "human-factors": "human",
    "moyen": "machine",
    "flux": "flow",
}


def new_study(kind: str = "", profile: Profile | None = None) -> Study:
    """A study without lines. Without a `profile` it gets the one that is usual for its kind."""
    name = _SYNONYMS.get(kind.lower(), kind.lower())
    known: StudyKind | None = next((each for each in KINDS if each == name), None)
    if name and known is None:
        cure = _("Use one of: {0}.", ", ".join(KINDS))
        raise FmecaError(_('"{0}" is not a kind of study.', kind), cure)
    return Study(profile=profile or _usual_profile(name), plan=Plan(kind=known or ""))


def _usual_profile(kind: str) -> Profile:
    if kind == "human":
        # Human factors studies add the risk to people and the risk to equipment.
        return structs.replace(shipped_profile("rpn-5"), consequences="sum")
    names = {"system": "iec-60812", "fmeda": "iec-60812", "machine": "amdec", "flow": "amdec"}
    return shipped_profile(names.get(kind, "rpn"))
