"""The core of the report on its own: the workbench's dashboard."""

from fmeca._model.study import Study
from fmeca._report.document import Section
from fmeca._report.sections.actions import action_sections
from fmeca._report.sections.matrix import matrix_sections
from fmeca._report.sections.pareto import pareto_sections
from fmeca._report.sections.shared import Results
from fmeca._report.sections.summary import summary_section


def sections(study: Study) -> list[Section]:
    results = Results(study)
    return [
        summary_section(results),
        *matrix_sections(results),
        *pareto_sections(results),
        *action_sections(results),
    ]
