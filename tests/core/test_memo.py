"""The parts of one document share their workings, and no document sees those of another."""

from contextlib import nullcontext
from datetime import date
from pathlib import Path

import pytest
from msgspec import structs

import fmeca
from fmeca._analysis.memo import unchanging
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._report import export

EXAMPLES = Path(fmeca.__file__).parent / "data" / "examples"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.fmeca.yaml")), ids=lambda path: path.name)
def test_sharing_changes_nothing_in_a_report(path, monkeypatch):
    study, options = fmeca.load(path), export.ExportOptions(today=date(2030, 1, 1))
    shared = export.export(study, ".html", options)
    monkeypatch.setattr(export, "unchanging", nullcontext)
    assert export.export(study, ".html", options) == shared


def test_only_the_same_study_within_the_block_shares():
    study = fmeca.load(EXAMPLES / "hoist.fmeca.yaml")
    with unchanging(study):
        first = frequencies_of(study)
        assert frequencies_of(study) is first
        assert frequencies_of(structs.replace(study, lines={})).lines == {}
    study.lines.popitem()
    assert len(frequencies_of(study).lines) == len(first.lines) - 1
