"""Deciding what the columns of a table mean: gather the evidence, then solve once."""

from collections.abc import Callable

from fmeca._formats.worksheet.columns.clues import (
    arithmetic,
    hazards,
    headers,
    judgements,
    neighbours,
    places,
    rates,
    stages,
    values,
)
from fmeca._formats.worksheet.columns.solver import Claim
from fmeca._formats.worksheet.columns.survey import RULED_OUT, Clues, Survey
from fmeca._formats.worksheet.evidence import Clue

_PROPOSING: tuple[Callable[[Survey], Clues], ...] = (
    headers.by_vocabulary,
    headers.by_spelling,
    headers.by_profile,
    hazards.by_standard,
    headers.by_tense,
    headers.by_groups,
    headers.by_standing_in,
    headers.by_spread,
    headers.by_residual_letters,
    values.by_levels,
    values.by_numbers_for_texts,
    values.by_names,
    values.by_detection_in_percent,
    neighbours.by_want_of_a_mode,
    places.by_usual_place,
    places.by_standing_among_effects,
    places.by_standing_before_detection,
    neighbours.by_numbering,
    neighbours.by_standing_beside_a_rating,
    arithmetic.by_products,
    arithmetic.by_kinds_of_severity,
    rates.by_size,
    rates.by_abbreviations,
    rates.by_fractions,
    rates.by_sums,
    rates.by_parts,
    rates.by_designators,
    rates.by_wholes,
    rates.by_frequencies,
    rates.by_classes,
    judgements.by_behaviours,
    judgements.by_percent_detected,
    judgements.by_safety_mechanisms,
    judgements.by_latent_groups,
    judgements.by_permanence,
)
"""These propose meanings for columns."""
_WEIGHING: tuple[Callable[[Survey], Clues], ...] = (
    headers.against_lesser_words,
    headers.against_foreign_letters,
    headers.against_other_kinds_of_table,
    headers.against_amounts,
    values.against_unfit_values,
    values.for_numbers,
    values.against_lesser_columns,
    arithmetic.against_vast_scores,
    arithmetic.against_products_as_ratings,
    places.against_early_dates,
    places.against_triggers_of_responses,
    neighbours.for_varied_modes,
    neighbours.against_results_of_two_ratings,
    neighbours.against_lack_of_severity,
    neighbours.against_late_structure,
    neighbours.against_recurring_codes,
    neighbours.against_spare_severities,
    stages.for_stages,
    stages.for_twins,
    stages.against_middle_results,
    stages.against_lone_revisions,
)
"""These speak for or against what has been proposed."""


def gather(survey: Survey) -> list[Clue[Claim]]:
    """All the evidence. It fills in the survey's options on the way."""
    clues = [clue for evidence in _PROPOSING for clue in evidence(survey)]
    taken = {column.key for column in survey.columns if column.forced}
    for clue in clues:
        (term, *others), options = clue.option, survey.options[clue.option[0].column]
        if not others and not term.column.forced and clue.strength > RULED_OUT:
            options += sorted(term.keys - taken - set(options))
            for key in term.keys:
                survey.support[term.column][key] += clue.strength
    return clues + [clue for evidence in _WEIGHING for clue in evidence(survey)]
