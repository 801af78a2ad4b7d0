"""The shipped profiles and users' own profile files."""

from functools import cache
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msgspec import structs

from fmeca._formats.files import read_bytes
from fmeca._model.errors import FmecaError, about
from fmeca._model.i18n import _
from fmeca._model.profile import Profile
from fmeca._model.profile_checks import check_profile
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._formats.yamlfile import YamlFile

_FOLDER = files("fmeca") / "data" / "profiles"


def profile_names() -> list[str]:
    return sorted(each.name.removesuffix(".yaml") for each in _FOLDER.iterdir())


@cache
def shipped_profile(name: str) -> Profile:
    """Only ever a shipped one, so it is safe with a name from a client."""
    if name not in profile_names():
        cure = _("Use one of {0}, or the path of a profile file.", ", ".join(profile_names()))
        raise FmecaError(_('"{0}" is not a profile.', name), cure)
    return parse_profile((_FOLDER / f"{name}.yaml").read_bytes(), name)


def load_profile(name_or_path: str | PathLike[str]) -> Profile:
    path = Path(name_or_path)
    if isinstance(name_or_path, str) and not path.suffix and len(path.parts) < 2:
        return shipped_profile(name_or_path.lower())
    return parse_profile(read_bytes(path), str(path))


def parse_profile(data: bytes, name: str) -> Profile:
    """A profile in YAML or JSON. With `extends: NAME` it gives only what differs from that one."""
    from fmeca._formats.yamlfile import YamlFile

    file = YamlFile(data, name)
    if isinstance(file.tree, dict) and "extends" in file.tree:
        base = shipped_tree(file, "extends")
        del file.tree["extends"]
        scales = file.tree.get("scales")
        if isinstance(scales, dict):
            file.tree["scales"] = base["scales"] | scales
        for key in base.keys() - file.tree.keys() - {"title", "description"}:
            file.tree[key] = base[key]
    profile = file.typed(Profile)
    with about(name):
        check_profile(profile)
    return profile


def shipped_tree(file: "YamlFile", key: str) -> Any:
    """The shipped profile that a field of a file names, as untyped YAML to build on."""
    from fmeca._formats.yamlfile import YamlFile

    name = str(file.tree[key]) if isinstance(file.tree[key], str) else "…"
    if name not in profile_names():
        cure = _("Use one of: {0}.", ", ".join(profile_names()))
        raise file.error(file.line_of([key]), _('"{0}" is not a profile.', name), cure)
    return YamlFile((_FOLDER / f"{name}.yaml").read_bytes(), name).tree


def with_profile(study: Study, profile: Profile) -> Study:
    """The study under another profile. Lines go without the ratings that the old one lacked."""
    changed = study.copy()
    changed.profile = profile
    lacking = tuple(key for key in profile.scales if key not in study.profile.scales)
    if lacking:
        changed.lines = {
            key: structs.replace(line, omits=tuple(dict.fromkeys(line.omits + lacking)))
            for key, line in study.lines.items()
        }
    return changed
