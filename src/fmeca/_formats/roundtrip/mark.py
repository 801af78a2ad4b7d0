"""The header of the ids in CSV and Markdown, which also says how the lines are scored.

It names a shipped profile, as in "fmeca id (amdec)", or spells out the method and scales, as in
"fmeca id (rpn; severity 1..5; occurrence Rare=1/Often=3)".
"""

import re
from urllib.parse import unquote

import msgspec
from msgspec import structs

from fmeca._analysis.decision_rules import assumed_throughout
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._formats.roundtrip import FLAT_ID, FLAT_MARK
from fmeca._model.conditions import as_rating
from fmeca._model.errors import FmecaError
from fmeca._model.profile import STANDARD_RATINGS, Profile, Scale
from fmeca._model.profile_checks import check_profile

_RESERVED = re.compile(r"[%;/=\n]|\.(?=\.)")
# Each word stands for a setting that is not the usual one.
_FLAGS = {"sum": "consequences", "msr": "priority_table"}


def flat_mark(profile: Profile) -> str:
    flags = [word for word, field in _FLAGS.items() if getattr(profile, field) == word]
    if _is_shipped(profile):
        parts = [profile.name, *(each for each in flags if each == "sum")]
    else:
        scales = (
            f"{_escaped(name).replace(' ', '%20')} {_levels(s)}"
            for name, s in profile.scales.items()
        )
        parts = [profile.method, *flags, *scales]
    return f"{FLAT_ID} ({'; '.join(parts)})"


def loses_rules(profile: Profile) -> bool:
    """Whether the profile has decision rules or classes that the header cannot hold."""
    return bool(profile.rules or profile.classes) and not _is_shipped(profile)


def marked_profile(title: str) -> Profile | None:
    """None if the header names no profile, or no longer a sound one."""
    found = FLAT_MARK.fullmatch(title)
    name, *parts = map(str.strip, (found[1] or "").split(";")) if found else [""]
    # Programs change the letter case of headers.
    name, words = name.lower(), [each.lower() for each in parts]
    flags = {_FLAGS[each]: each for each in words if each in _FLAGS}
    pairs = (each.partition(" ") for each in parts if each.lower() not in _FLAGS)
    scales = {_scale_key(key): {"levels": _parsed(text)} for key, _space, text in pairs}
    if not scales:
        return structs.replace(shipped_profile(name), **flags) if name in profile_names() else None
    try:
        profile = msgspec.convert(
            {"name": "worksheet", "method": name, "scales": scales} | flags, Profile
        )
        check_profile(profile)
    except (msgspec.ValidationError, FmecaError):
        return None
    return profile


def _is_shipped(profile: Profile) -> bool:
    usual = structs.replace(profile, consequences="worst")
    if profile.name not in profile_names():
        return False
    return assumed_throughout(usual) == assumed_throughout(shipped_profile(profile.name))


def _levels(scale: Scale) -> str:
    ends = scale.ends()
    if ends and all(each.weight in (None, each.value) for each in scale.levels):
        return f"{ends[0]}..{ends[1]}"
    return "/".join(f"{_escaped(str(c.value))}={scale.weight(c.value)}" for c in scale.levels)


def _scale_key(text: str) -> str:
    return text.lower() if text.lower() in STANDARD_RATINGS else unquote(text)


def _parsed(text: str) -> list[dict[str, object]]:
    if "=" not in text:
        return [{"value": as_rating(each)} for each in text.split("..")]
    pairs = (each.partition("=") for each in text.split("/"))
    return [{"value": as_rating(unquote(v)), "weight": as_rating(w)} for v, _sign, w in pairs]


def _escaped(text: str) -> str:
    return _RESERVED.sub(lambda found: f"%{ord(found[0]):02X}", text)
