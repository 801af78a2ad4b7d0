"""The plan of a study (IEC 60812, 5.2) and its document control."""

from typing import Literal

from fmeca._model.base import Record, Value
from fmeca._model.i18n import N_

StudyKind = Literal[
    "",
    "system",
    "design",
    "process",
    "software",
    "maintenance",
    "human",
    "fmeda",
    "machine",
    "flow",
]
Role = Literal["", "analyst", "facilitator", "expert", "manager", "stakeholder"]
Paper = Literal["a4", "a3", "letter", "legal"]

KIND_LABELS: dict[StudyKind, str] = {
    "": N_("Failure modes and effects analysis"),
    "system": N_("System FMEA"),
    "design": N_("Design FMEA"),
    "process": N_("Process FMEA"),
    "software": N_("Software FMEA"),
    "maintenance": N_("Maintenance FMEA"),
    "human": N_("Human factors FMEA"),
    "fmeda": N_("FMEDA"),
    "machine": N_("Machine FMEA"),
    "flow": N_("Flow FMEA"),
}
ROLE_LABELS: dict[Role, str] = {
    "analyst": N_("analyst"),
    "facilitator": N_("facilitator"),
    "expert": N_("expert"),
    "manager": N_("manager"),
    "stakeholder": N_("stakeholder"),
}


class Person(Value, frozen=True):
    name: str
    role: Role = ""
    organisation: str = ""


class Reference(Value, frozen=True):
    """A drawing, specification or data source."""

    title: str
    revision: str = ""


class Picture(Value, frozen=True):
    """A PNG, JPEG or SVG image, held in the study (base64 in files) so that it stands alone."""

    data: bytes
    caption: str = ""


class Plan(Value, frozen=True):
    """`mission_time` is in hours. `period` says in words what the likelihoods refer to."""

    title: str = ""
    kind: StudyKind = ""
    number: str = ""
    revision: str = ""
    date: str = ""
    company: str = ""
    author: str = ""
    approver: str = ""
    subject: str = ""
    purpose: str = ""
    scope: str = ""
    boundaries: str = ""
    interfaces: str = ""
    exclusions: str = ""
    approach: Literal["", "top_down", "bottom_up"] = ""
    depth: str = ""
    assumptions: str = ""
    consequences: str = ""
    criteria_approved_by: str = ""
    period: str = ""
    mission_time: float | None = None
    tailoring: str = ""
    limitations: str = ""
    recommendations: str = ""
    changes_made: str = ""
    people: tuple[Person, ...] = ()
    sources: tuple[Reference, ...] = ()
    figures: tuple[Picture, ...] = ()
    logo: Picture | None = None
    paper: Paper = "a4"
    confidentiality: str = ""
    fields: dict[str, str] = {}


class Scenario(Record, frozen=True):
    """An operating mode, mission phase or environment. `duration` is in hours."""

    name: str = ""
    duration: float | None = None
    description: str = ""
