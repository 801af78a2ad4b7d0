"""The criticality plot: likelihood against consequence, both continuous, with band limits."""

import math
from collections.abc import Iterator

from msgspec import Struct

from fmeca._analysis.rates.matrices import mode_points
from fmeca._analysis.rates.totals import Totals
from fmeca._analysis.severity import inherited_severities, own_severity, worst
from fmeca._model.base import Rating
from fmeca._model.i18n import _
from fmeca._model.profile import Plot, PlotBand, RiskClass
from fmeca._model.study import Study

_POINTS_NEEDED = {"straight": 2, "equal_risk": 1}


class PlotPoint(Struct, frozen=True, gc=False):
    line: str
    consequence: float
    likelihood: float
    risk_class: RiskClass | None


class CriticalityPlot:
    """Likelihood is a mode's frequency or, with no `totals`, a line's occurrence rating.

    `bands` are the usable ones, the worst class first. `rest` is the class below them all.
    """

    def __init__(self, study: Study, totals: Totals | None) -> None:
        self.axes = study.profile.plot or Plot()
        self.totals = totals
        classes = study.profile.risk_classes()
        self.bands = [
            (risk_class, band)
            for risk_class in classes
            for band in self.axes.bands
            if band.risk_class == risk_class.name and not band_fault(study, self.axes, band)
        ]
        if totals is not None and totals.basis == "unknown":
            self.bands = []
        limited = {risk_class.name for risk_class, _band in self.bands}
        self.rest = classes[-1] if self.bands and classes[-1].name not in limited else None
        weigh = study.profile.scales["severity"].weight
        self.points = []
        for line, severity, likelihood in mode_points(totals) if totals else _rated(study):
            consequence = None if severity is None else weigh(severity)
            if consequence is not None:
                risk_class = self.classify(consequence, likelihood)
                self.points.append(PlotPoint(line, consequence, likelihood, risk_class))

    def classify(self, consequence: float, likelihood: float) -> RiskClass | None:
        """A point on a limit belongs to the worse class."""
        for risk_class, band in self.bands:
            if likelihood >= self.limit(band, consequence) * (1 - 1e-9):
                return risk_class
        return self.rest

    def limit(self, band: PlotBand, consequence: float) -> float:
        """The likelihood from which a consequence is in the band; infinite if it never is."""
        if band.shape == "stepped":
            return min((y for x, y in band.points if consequence >= x), default=math.inf)
        if band.shape == "equal_risk":
            ((x, y),) = band.points
            return x * y / consequence if consequence > 0 else math.inf
        # A straight limit is straight on the axes as they are drawn.
        log_x, log_y = self.axes.log_consequence, self.axes.log_likelihood
        if log_x and consequence <= 0:
            return math.inf
        (x1, y1), (x2, y2) = ((_drawn(x, log_x), _drawn(y, log_y)) for x, y in band.points)
        height = y1 + (y2 - y1) * (_drawn(consequence, log_x) - x1) / (x2 - x1)
        return 10 ** min(height, 300) if log_y else height

    def can_draw(self, point: PlotPoint) -> bool:
        return not (self.axes.log_likelihood and point.likelihood <= 0) and not (
            self.axes.log_consequence and point.consequence <= 0
        )


def band_fault(study: Study, axes: Plot, band: PlotBand) -> str | None:
    """Why a band cannot be used, if it cannot."""
    if band.risk_class not in [each.name for each in study.profile.risk_classes()]:
        return _("the profile has no such class")
    if not band.points or len(band.points) != _POINTS_NEEDED.get(band.shape, len(band.points)):
        return _("a straight limit takes two points, an equal-risk one one, and steps one each")
    if not all(math.isfinite(value) and value >= 0 for point in band.points for value in point):
        return _("its points must be numbers from 0 up")
    if band.shape != "straight":
        return None
    if band.points[0][0] == band.points[1][0]:
        return _("its two points have the same consequence")
    if any(
        (axes.log_consequence and not x) or (axes.log_likelihood and not y) for x, y in band.points
    ):
        return _("a logarithmic axis has no 0")
    return None


def _drawn(value: float, logarithmic: bool) -> float:
    return math.log10(value) if logarithmic else value


def _rated(study: Study) -> Iterator[tuple[str, Rating | None, float]]:
    scale = study.profile.scales.get("occurrence")
    inherited = inherited_severities(study)
    for line in study.lines.values():
        weight = None if line.occurrence is None or scale is None else scale.weight(line.occurrence)
        if weight is not None:
            severities = (own_severity(study, line), inherited.get(line.id))
            yield line.id, worst(study.profile, severities), weight
