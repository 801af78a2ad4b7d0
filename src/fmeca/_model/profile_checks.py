"""What must hold for a profile to be usable."""

from fmeca._model.conditions import parse_condition
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile import Matrix, Profile, Scale


def check_profile(profile: Profile) -> None:
    if "severity" not in profile.scales:
        raise FmecaError(_("there is no severity scale."), _("Add one under scales."), "profile")
    for key, scale in (profile.scales | profile.consequence_scales).items():
        _check_scale(scale, _('scale "{0}"', key))
    if profile.matrix is not None:
        _check_matrix(profile.matrix, profile)
    for rule in profile.rules:
        parse_condition(rule.when, profile)


def _check_scale(scale: Scale, place: str) -> None:
    values = [level.value for level in scale.levels]
    if len(values) < 2 or len(set(values)) < len(values):
        cause = _("a scale needs two or more different levels.")
        raise FmecaError(cause, _("List each level once, from the mildest to the worst."), place)
    numbers = [value for value in values if not isinstance(value, str)]
    if len(numbers) == len(values) and sorted(numbers) not in (numbers, numbers[::-1]):
        cause = _("the levels are out of order.")
        raise FmecaError(cause, _("List each level once, from the mildest to the worst."), place)


def _check_matrix(matrix: Matrix, profile: Profile) -> None:
    if not matrix.axes:
        cure = _("Use one of: {0}.", ", ".join(profile.scales))
        raise FmecaError(_("the matrix has no axes."), cure, "matrix")
    for key in matrix.ratings():
        if key not in profile.scales:
            cure = _("Use one of: {0}.", ", ".join(profile.scales))
            raise FmecaError(_('"{0}" is not in this profile.', key), cure, "matrix")
    classes = [each.name for each in profile.classes]
    for number, cell in enumerate(matrix.cells, 1):
        place = _("matrix cell {0}", number)
        if cell.risk_class not in classes:
            cure = _("Use one of: {0}.", ", ".join(classes))
            raise FmecaError(_('"{0}" is not in this profile.', cell.risk_class), cure, place)
        for corner in (cell.low, cell.high or cell.low):
            if len(corner) != len(matrix.axes) or not all(
                profile.scales[axis].weight(rating) is not None
                if axis in profile.scales
                else not isinstance(rating, str)
                for axis, rating in zip(matrix.axes, corner, strict=True)
            ):
                cure = _("Give one level for each of: {0}.", ", ".join(matrix.axes))
                raise FmecaError(_("its ratings do not fit the axes."), cure, place)
