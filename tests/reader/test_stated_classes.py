"""Risk classes that a file states: as a legend of ranges, or as a matrix."""

import pytest

from support.worksheets import Read, rows, xlsx

TABLE = """Failure mode|Effect|Severity|Likelihood|Risk score
Latch slips|Door opens|5|4|20
Hinge breaks|Door falls|4|3|12
Seal leaks|Wet floor|2|3|6
Lamp dims|Dark|5|1|5
Knob sticks|Delay|1|2|2"""
WORDS = """Failure mode|Effect|Severity|Likelihood
Latch slips|Door opens|Major|Unlikely
Hinge breaks|Door falls|Minor|Likely
Seal leaks|Wet floor|Moderate|Possible"""


def beside(key, table=TABLE):
    return Read(xlsx({"FMEA": table, "Key": key}))


def verdicts(read):
    """A letter for each line: s by a stated rule, a by an assumed one, and - for no action."""
    rules = (line.initial.rule for line in read.ranking.in_order)
    return "".join("-" if rule is None else "a" if rule.assumed else "s" for rule in rules)


def told(read):
    reading = read.study.reading
    return " ".join(map(str, (*reading.assumptions, *(doubt.message for doubt in reading.doubts))))


@pytest.mark.parametrize(
    "legend",
    [
        "1-5|Low|Acceptable\n6-11|Medium|Monitor\n12-25|High|Action required",
        "High|12 to 25|Must be reduced\nMedium|6 to 11|Tolerable\nLow|1 to 5|No action",
        "Risk score|< 6|6 - 11|≥ 12\nClass|Low|Medium|High\nWhat to do|None|Monitor|Act at once",
        "From|To|Level|Response\n1|5|Low|Accept\n6|11|Medium|Monitor\n12|25|High|Mitigate",
        "1-5 Low (acceptable)¶6-11 Medium (monitor)¶12-25 High (action required)",
        "Risk score: 1-5 Low, 6-11 Medium, 12-25 High: action required",
        "Risk score: Low (1-5), Medium (6-11), High and unacceptable (12-25)",
        "Risk score up to 5: Low; up to 11: Medium; above 11: High, needs action",
        "Risk score >= 12|High|Action needed\nRisk score >= 6|Medium\nRisk score < 6|Low",
        "Score|Class\n1, 2, 3, 4, 5|Low\n6, 8, 9, 10|Medium\n12, 15, 16, 20, 25|High|Unacceptable",
        "Risk rating: 1–5 = Low · 6–11 = Medium · 12–25 = High, unacceptable",
        "Criticité\nDe 1 à 5|Low\nDe 6 à 11|Medium\nEntre 12 et 25|High|Inacceptable",
        "Low: 1 ≤ R < 6\nMedium: 6 ≤ R < 12\nHigh: 12 ≤ R ≤ 25, action required",
    ],
)
def test_a_legend_of_ranges(legend):
    read = beside(legend)
    assert [name.split()[0] for name in read["class"]] == ["High", "High", "Medium", "Low", "Low"]
    assert (verdicts(read), read.study.reading.doubts) == ("ss---", ())
    assert "Risk classes are read from the legend at Key!" in told(read)


@pytest.mark.parametrize(
    ("legend", "expected"),
    [
        ("1-5|Low\n6-15|Medium\n16-25|High", "a----"),
        ("1-5|Green\n6-15|Yellow\n16-25|Red", "a----"),
        ("Score\n1-5|C\n6-15|B\n16-25|A", "a----"),
        ("1-4|Low\n5-9|Medium\n10-15|High\n16-25|Unacceptable", "sa---"),
        ("1-5|Acceptable\n6-15|ALARP\n16-25|Intolerable", "sss--"),
        ("1-5|No action\n6-15|Improve where useful\n16-25|Act at once", "s----"),
        ("1-5|Low|Action required within a year\n6-15|Medium\n16-25|High|Act now", "s----"),
        ("1-5|Risque acceptable\n6-15|À surveiller\n16-25|Risque inacceptable", "s----"),
        ("1-5|Kein Handlungsbedarf\n6-15|Maßnahmen nötig\n16-25|Sofort handeln", "sss--"),
        ("1-5|低|可接受\n6-15|中|需要采取措施\n16-25|高|不可接受", "sss--"),
        ("1-5|Low\n6-15|Medium\n16-25|High\n\n\n\nA score above 10 needs action", "ss---"),
    ],
)
def test_which_classes_need_action(legend, expected):
    assert verdicts(beside(legend)) == expected


@pytest.mark.parametrize(
    "key",
    [
        "Severity\n1-2|Low\n3-4|Medium\n5|High",
        "Likelihood\n1-5 %|Low\n6-15 %|Medium\n16-25 %|High",
        "Delay in days\n1-5|Low\n6-15|Medium\n16-25|High",
        "Cost\n< 10|Low\n10-20|Medium\n> 20|High",
        "Risk score|Lines\n1-5|2\n6-15|2\n16-25|1",
        "Risk score\n1-100|Low\n101-500|Medium\n501-1000|High",
        "Risk score\n1-5|High\n6-15|Medium\n16-25|Low",
        "|Low|Medium|High\nHigh|0|1|2\nMedium|3|0|1\nLow|1|0|0",
        "|1|2|3|4|5\n" + "\n".join(f"{n}|R{n}|R{n}1|R{n}2|R{n}3|R{n}4" for n in range(1, 6)),
        "|1|2|3|4|5\n" + "\n".join(f"{n}|{n}|{2 * n}|{3 * n}|{4 * n}|{5 * n}" for n in range(1, 6)),
    ],
)
def test_what_gives_no_classes(key):
    read = beside(key)
    assert (read.study.profile.classes, read.study.profile.rules) == ((), ())
    assert (verdicts(read), read.study.reading.doubts) == ("aa-a-", ())


def with_classes(*names):
    header, *lines = TABLE.split("\n")
    return "\n".join([f"{header}|Risk level", *map("|".join, zip(lines, names, strict=True))])


def test_a_line_with_the_wrong_class_is_found():
    table = with_classes("High", "Low", "Medium", "Low", "Low")
    assert beside("1-5|Low\n6-15|Medium\n16-25|High", table).findings("score-mismatch") == ["F3"]


@pytest.mark.parametrize("name", ["Medium", "High"])
def test_the_lines_settle_a_score_that_two_bands_share(name):
    table = with_classes("High", name, "Medium", "Low", "Low")
    read = beside("1-5|Low\n6-12|Medium\n12-25|High", table)
    assert (read["class"][1], read.findings("score-mismatch")) == (name, [])


def test_classes_that_most_lines_contradict_are_a_doubt():
    table = with_classes("Low", "Low", "Low", "High", "Low")
    read = beside("1-5|Low\n6-15|Medium\n16-25|High", table)
    assert (read["class"], read.findings("score-mismatch")) == ([None] * 5, [])
    assert "they differ from those of 4 of 5 lines" in told(read)


def test_a_column_of_other_class_names_is_kept():
    read = beside("1-5|Low\n6-15|Medium\n16-25|High", with_classes(*"HMMLL"))
    assert [line.fields["Risk level"] for line in read.lines] == list("HMMLL")


def test_two_legends_that_differ_are_a_doubt():
    read = beside("1-5|Low\n6-15|Medium\n16-25|High\n\n\n\n1-3|Low\n4-9|Medium\n10-25|High")
    assert "differ from those at Key!A1" in told(read)


MATRIX = """Severity / Likelihood|1|2|3|4|5
1|Low|Low|Low|Low|Medium
2|Low|Low|Low|Medium|Medium
3|Low|Low|Medium|Medium|High
4|Medium|Medium|High|High|High
5|High|High|High|High|High"""


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("across", [1, -1])
@pytest.mark.parametrize("down", [1, -1])
@pytest.mark.parametrize("header_last", [False, True])
def test_a_matrix_in_any_direction(is_turned, across, down, header_last):
    cells = rows(MATRIX)
    if is_turned:
        cells = list(map(list, zip(*cells, strict=True)))
        cells[0][0] = "Likelihood / Severity"
    header, *body = [[row[0], *row[1:][::across]] for row in cells]
    read = beside([*body[::down], header] if header_last else [header, *body[::down]])
    assert read["class"] == ["High", "High", "Low", "High", "Low"]
    assert (verdicts(read), read["score"]) == ("aa-a-", [20, 12, 6, 5, 2])
    assert not read.findings("matrix-incomplete")


def test_a_matrix_of_words_with_titles_and_a_key():
    key = """
        ||Likelihood
        ||Rare|Unlikely|Possible|Likely
        Severity|Major|B|A|A|A
        |Moderate|C|C|B|A
        |Minor|C|C|C|B

        A|Unacceptable
        B|Monitor
        C|Acceptable
        """
    read = beside(key, WORDS)
    assert (read["class"], verdicts(read), read["score"]) == (["A", "B", "B"], "s--", [6, 4, 6])
    assert read["rule"][0] == "class >= A, from Key!C3"


def test_words_along_a_matrix_serve_ratings_in_numbers():
    words = ["Negligible", "Minor", "Moderate", "Major", "Catastrophic"]
    header, *body = rows(MATRIX.replace("Low", "L").replace("Medium", "M").replace("High", "H"))
    header = ["", "Rare", "Unlikely", "Possible", "Likely", "Almost certain"]
    key = [header, *([word, *row[1:]] for word, row in zip(words, body, strict=True))]
    read = beside([*key, [], ["L = acceptable, M = monitor, H = action required"]])
    assert (read["class"], verdicts(read)) == (list("HHLHL"), "ss-s-")


def test_a_matrix_of_numbers_with_its_legend():
    key = """
        |Unlikely|Possible|Likely
        Major|6|8|9
        Moderate|3|5|7
        Minor|1|2|4

        1-3|Low
        4-5|Medium
        6-9|High|Action required
        """
    read = beside(key, WORDS)
    assert (read["class"], verdicts(read)) == (["High", "Medium", "Medium"], "s--")


def test_a_risk_index_whose_low_numbers_are_the_worst():
    key = """
        |I|II|III|IV
        A|1|3|7|13
        B|2|5|9|16
        C|4|6|11|18
        D|8|10|14|19
        E|12|15|17|20

        1-5|Unacceptable
        6-9|Undesirable
        10-20|Acceptable
        """
    read = beside(key, "Failure mode|Severity|Probability\nLeak|I|C\nJam|III|B\nCrack|II|D")
    assert read["class"] == ["Unacceptable", "Undesirable", "Acceptable"]
    assert verdicts(read) == "ss-"


def test_the_labels_of_a_matrix_may_name_their_rating():
    key = """
        |Low impact|Medium impact|High impact
        High probability|Medium|High|High
        Medium probability|Low|Medium|High
        Low probability|Low|Low|High
        """
    read = beside(key, "Failure mode|Impact|Probability\nLeak|High|Low\nJam|Low|High")
    assert read["class"] == ["High", "Medium"]


def test_classes_and_rules_come_back_from_a_workbook(cli, tmp_path):
    book, export = tmp_path / "door.xlsx", tmp_path / "export.xlsx"
    book.write_bytes(xlsx({"FMEA": TABLE, "Key": MATRIX}))
    cli("convert", book, export)
    before, after = (cli("rank", path, "--json").json["lines"] for path in (book, export))
    assert [(x["class"], x["rule"]) for x in after] == [(x["class"], x["rule"]) for x in before]
    assert after[0]["rule"] == "class >= High, from Key!B2"


def test_a_matrix_whose_sides_have_no_names_is_not_guessed():
    read = beside(MATRIX.replace("Severity / Likelihood", ""))
    assert read["class"] == [None] * 5
    assert "The matrix at Key!B2 is not used" in told(read)


def test_the_classes_of_the_lines_tell_the_sides_of_a_matrix():
    table = with_classes("High", "High", "Low", "High", "Low")
    read = beside(MATRIX.replace("Severity / Likelihood", ""), table)
    assert read["class"] == ["High", "High", "Low", "High", "Low"]


def test_a_legend_shows_how_many_levels_the_words_have():
    table = "Failure mode|Severity|Likelihood\nLeak|High|High\nWear|Medium|Low"
    read = beside("Risk score\n1-5|Low\n6-15|Medium\n16-25|High", table)
    assert (read["score"], read["class"]) == ([16, 6], ["High", "Medium"])
