"""Every field reaches every document, format and language that should show it."""

from datetime import UTC, date, datetime

import pytest
from msgspec import structs

from fmeca._checks.audit import Audit
from fmeca._model.i18n import speaking
from fmeca._model.plan import Plan, Reference
from fmeca._report.export import DOCUMENTS, MEDIA_TYPES, Approval, ExportOptions, export
from support.reports import Markers, filled_study, pdf_pages, shown_text
from support.studies import rated, study_of

PAGES = (".html", ".pdf", ".docx")
CONTROL = "plan.title plan.number plan.revision plan.author plan.approver plan.confidentiality"
DERIVED = {
    "actions": "open.text open.owner open.due done.taken done.evidence done.completed "
    "declined.justification item.name mode.text",
    "critical-items": "item.ref item.part_number mode.text effect.text line.special "
    "compensation.text open.text declined.justification",
    "reliability-plan": "function.standard details.reliability_target prevention.text open.text",
    "control-plan": "item.ref item.name details.machine details.characteristic_number "
    "details.product_characteristic details.process_characteristic line.special "
    "details.specification details.measurement details.sample_size details.sample_frequency "
    "details.control_method details.reaction_plan",
    "test-plan": "details.test_method details.test_acceptance details.test_stage detection.text",
    "maintenance-plan": "line.symptom details.maintenance_task details.maintenance_interval "
    "details.spares",
    "flow-plan": "details.supplier details.safety_stock details.lead_time",
}


def written(study, suffix, lang="en", **options):
    with speaking(lang):
        return shown_text(export(study, suffix, ExportOptions(**options)), suffix)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("suffix", PAGES)
def test_the_report_shows_every_field(suffix, lang):
    markers = Markers()
    text = written(filled_study(markers.__getitem__), suffix, lang)
    assert len(markers) > 90
    assert [name for name, marker in markers.items() if marker not in text] == []
    assert ("Synthèse" in text, "Summary" in text) == (lang == "fr", lang == "en")
    assert ("12,5" if lang == "fr" else "12.5") in text


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_workbook_shows_every_field_that_belongs_in_a_cell(lang):
    markers = Markers()
    text = written(filled_study(markers.__getitem__), ".xlsx", lang)
    absent = {name for name, marker in markers.items() if marker not in text}
    assert absent <= {"figure.caption", "scenario.description", "waiver.reason"}


def test_every_derived_document_is_covered():
    assert set(DERIVED) == set(DOCUMENTS) - {"report"}


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("suffix", MEDIA_TYPES)
@pytest.mark.parametrize("document", DERIVED)
def test_a_derived_document_shows_its_fields(document, suffix, lang):
    markers = Markers()
    text = written(filled_study(markers.__getitem__), suffix, lang, document=document)
    names = f"{CONTROL} {DERIVED[document]}".split()
    assert [name for name in names if markers[name] not in text] == []
    assert markers["line.remarks"] not in text


@pytest.mark.parametrize("suffix", MEDIA_TYPES)
def test_an_approval_is_stamped(suffix):
    approval = Approval("Quality lead", datetime(2031, 3, 4, 15, 6, tzinfo=UTC), "5f0c" * 16)
    text = written(study_of(rated(9, 4, 3, mode="Leaks")), suffix, approval=approval)
    for part in ("Quality lead", "2031-03-04 15:06 UTC", "5f0c" * 16):
        assert part in text


def test_every_worksheet_page_carries_the_document_control_and_the_headers():
    markers = Markers()
    base = filled_study(markers.__getitem__)
    study = study_of(*(rated(5, 4, 3, mode=f"Crack{n}", cause="Frost") for n in range(90)))
    study.plan, study.scenarios = base.plan, base.scenarios
    pages = pdf_pages(export(study, ".pdf"))
    first = max(at for at, page in enumerate(pages) if "The worst line comes first" in page)
    assert len(pages) - first > 1
    names = ["title", "depth", "revision", "date", "author", "approver", "confidentiality"]
    for number, page in enumerate(pages[first:], first + 1):
        wanted = [markers[f"plan.{name}"] for name in names] + [markers["scenario.name"]]
        for text in (*wanted, "Failure mode", f"Page {number} / {len(pages)}"):
            assert text in page


def test_french_dates_are_local():
    study = study_of(rated(9, 4, 3, mode="Fuite", action="Changer le joint", due="2031-03-04"))
    study.plan = Plan(date="2030-12-01")
    text = written(study, ".html", "fr", today=date(2031, 1, 2))
    assert all(day in text for day in ("04/03/2031", "01/12/2030", "02/01/2031"))


def lacks(study):
    return [each for each in Audit(study) if each.rule == "report-incomplete"]


def test_check_notes_what_a_report_would_lack():
    study = filled_study(Markers().__getitem__)
    assert lacks(study) == []
    study.plan = structs.replace(study.plan, scope=" ", sources=(Reference("Drawing 12"),))
    (finding,) = lacks(study)
    assert finding.level == "note"
    assert finding.message == "The study does not state: scope, revision of each source."


def test_paper_states_the_gaps_and_invents_nothing():
    text = written(study_of(rated(5, 4, 3, mode="Leaks")), ".docx")
    assert "Not stated in the study: subject, scope, exclusions" in text
    assert "Limitations" not in text
    assert "Recommendations" not in text
