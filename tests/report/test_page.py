"""The HTML report in a real browser."""

import pytest
from playwright.sync_api import expect

from fmeca._report.document import Cell, Heading, Row, Span, Table
from fmeca._report.export import export
from fmeca._report.html.page import html_page
from support.studies import rated, study_of

MODES = ["Leaks", "Sticks", "Défaut d'étanchéité", "Hums", "Rusts"]


@pytest.fixture(scope="module")
def report():
    study = study_of(
        rated(8, 5, 5, item="Seal", mode="Leaks", cause="Wear"),
        rated(9, 4, 3, item="Valve", mode="Sticks", cause="Scale", action="Flush"),
        rated(9, 4, 1, item="Seal", mode="Défaut d'étanchéité", cause="Frost"),
        rated(2, 2, 2, item="Valve", mode="Hums", cause="Wear"),
        {"item": "Pipe", "mode": "Rusts"},
    )
    return export(study, ".html")


@pytest.fixture
def show(page, tmp_path):
    """Opens a page from disk. A script error or any request fails the test."""
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))

    def open_page(data):
        (tmp_path / "report.html").write_bytes(data)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield open_page
    assert faults == []


def cells(page, title="Failure mode"):
    at = page.locator("#sheet th[scope=col]").all_text_contents().index(title)
    return page.locator(f"#sheet tbody td:nth-child({at + 1})")


def test_it_opens_on_the_figures_and_the_top_risks(show, report):
    page = show(report)
    expect(page.get_by_text("lines need action")).to_be_in_viewport()
    expect(page.locator("#top-risks").get_by_text("Leaks")).to_be_in_viewport()
    expect(cells(page)).to_have_text(MODES)


def test_search_needs_every_word_and_ignores_accents(show, report):
    page = show(report)
    for words, modes in (
        ("wear", ["Leaks", "Hums"]),
        ("WEAR valve", ["Hums"]),
        ("defaut", MODES[2:3]),
    ):
        page.get_by_role("searchbox").fill(words)
        expect(cells(page)).to_have_text(modes)
    page.get_by_role("searchbox").fill("nowhere")
    expect(page.get_by_text("No row matches.")).to_be_visible()


def test_filters_combine(show, report):
    page = show(report)
    page.get_by_label("Item", exact=True).select_option(label="Valve")
    expect(cells(page)).to_have_text(["Sticks", "Hums"])
    page.get_by_label("Needs action").select_option(label="yes")
    expect(cells(page)).to_have_text(["Sticks"])
    expect(page.locator("output")).to_have_text("1 of 5 rows")
    page.get_by_role("button", name="Show all").click()
    expect(cells(page)).to_have_text(MODES)


def test_scores_sort_as_numbers_with_blanks_last(show, report):
    page = show(report)
    for scores in (["200", "108", "36", "8", ""], ["8", "36", "108", "200", ""]):
        page.get_by_role("button", name="RPN").click()
        expect(cells(page, "RPN")).to_have_text(scores)
    page.get_by_role("button", name="Failure mode").click()
    expect(cells(page)).to_have_text(sorted(MODES))


def test_lettered_ratings_sort_by_their_gravity(show):
    rows = ({"mode": "Fails", "severity": level} for level in ("III", "I", "IV"))
    page = show(export(study_of(*rows, profile="mil-1629"), ".html"))
    heading = page.locator("#sheet th.centre").first
    for levels in (["I", "III", "IV"], ["IV", "III", "I"]):
        heading.click()
        expect(cells(page, heading.text_content())).to_have_text(levels)


def test_a_matrix_cell_and_a_key_figure_filter_the_worksheet(show, report):
    page = show(report)
    page.locator(".matrix td[data-selection]", has_text="2").click()
    expect(cells(page)).to_have_text(MODES[1:3])
    expect(page.locator(".chip")).to_be_in_viewport()
    page.locator(".figure", has_text="have no action").press("Enter")
    expect(cells(page)).to_have_text(["Leaks", MODES[2]])


def test_a_long_worksheet_is_paged_and_searched_whole(show):
    rows = tuple(Row((str(n), f"part {n}x")) for n in range(1, 1201))
    page = show(
        html_page("Long", [Table((Heading("#"), Heading("Part")), rows, style="worksheet")])
    )
    expect(cells(page, "#")).to_have_count(500)
    page.get_by_role("button", name="Next").click()
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".pager span")).to_have_text("Rows 1,001 to 1,200")
    page.get_by_role("searchbox").fill("777x")
    expect(cells(page, "#")).to_have_text(["777"])


def test_a_long_list_opens_on_request_and_a_redline_shows_both_texts(show):
    change = Cell("4 > 2", spans=(Span("4", "deleted"), Span("2", "inserted")))
    page = show(html_page("Changes", [Table((Heading("Change"),), (Row((change,)),) * 30)]))
    expect(page.locator("del").last).to_be_hidden()
    page.get_by_text("All 30 rows").click()
    expect(page.locator("del").last).to_have_text("4")
    expect(page.locator("ins").last).to_be_visible()


def test_markup_in_a_cell_stays_text_before_and_after_a_redraw(show):
    mode = '</script><img src=x onerror="document.title=1"><!-- &amp;'
    page = show(export(study_of(rated(9, 4, 3, item=mode, mode=mode)), ".html"))
    expect(cells(page)).to_have_text([mode])
    page.locator(".matrix td[data-selection]").click()
    expect(cells(page)).to_have_text([mode])
    expect(page.locator("img[onerror]")).to_have_count(0)
