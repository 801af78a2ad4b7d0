"""The names of FMEDA classes and levels."""

from fmeca._model.columns import CHOICE_LABELS
from fmeca._model.i18n import N_, _

CLASS_NAMES = {
    "safe": N_("Safe"),
    "dangerous_detected": N_("Dangerous detected"),
    "dangerous_undetected": N_("Dangerous undetected"),
    "no_effect": N_("No effect"),
    "single_point": N_("Single-point"),
    "residual": N_("Residual"),
    "latent": N_("Multiple-point, latent"),
    "detected": N_("Multiple-point, detected"),
}


def behaviour_name(behaviour: str) -> str:
    return _(CHOICE_LABELS["behaviour"][behaviour])


def sil_name(level: int) -> str:
    return f"SIL {level}" if level else _("no SIL")
