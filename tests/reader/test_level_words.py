"""Ratings in words, the tables and legends that describe scales, and a profile's own levels."""

from itertools import combinations

import pytest

from fmeca._formats.profiles import parse_profile, shipped_profile
from fmeca._formats.worksheet.context import word_scales
from fmeca._formats.worksheet.wording.levels import GRADES
from fmeca._formats.worksheet.wording.ratings import rating_named_by
from fmeca._formats.worksheet.wording.vocabulary import vocabulary
from support.worksheets import Read, xlsx


def rated(lines, header="Severity|Probability", above="", **options):
    body = "".join(f"Mode {chr(97 + n)}|{line}\n" for n, line in enumerate(lines))
    return Read(f"{above}Failure mode|{header}\n{body}", **options)


def counts(words, key="severity"):
    """What each word counts, beside a rating of 1."""
    other = "occurrence" if key == "severity" else "severity"
    return rated([f"{word}|1" for word in words], "X|Y", columns={key: "X", other: "Y"})["score"]


def levels(read, key="severity"):
    return [level.value for level in read.study.profile.scales[key].levels]


def assumed(read):
    return " ".join(map(str, read.study.reading.assumptions))


def test_every_level_of_the_vocabulary_has_a_grade():
    assert {key for entry in vocabulary().sections["levels"].values() for key in entry} == set(
        GRADES
    )


@pytest.mark.parametrize(
    ("word", "rating"),
    [
        ("Catastrophic", "severity"),
        ("No safety effect", "severity"),
        ("Extremely remote", "occurrence"),
        ("très fréquent", "occurrence"),
        ("Undetectable", "detection"),
        ("High", None),
        ("Pump", None),
    ],
)
def test_a_word_may_name_its_rating(word, rating):
    assert rating_named_by(word) == rating


FAMILIES = [
    ("severity", "Low, Medium, High", ()),
    ("severity", "Very low, Low, Medium, High, Very high", ("Very low", "Very high")),
    ("severity", "Low, Medium, High, Critical", ()),
    ("severity", "Negligible, Marginal, Critical, Catastrophic", ()),
    ("severity", "Minor, Major, Critical, Catastrophic", ()),
    ("severity", "Insignifiant, Marginal, Critique, Catastrophique", ()),
    (
        "severity",
        "No safety effect, Minor, Major, Hazardous, Catastrophic",
        ("No safety effect", "Hazardous"),
    ),
    ("occurrence", "Improbable, Rare, Occasionnel, Très fréquent", ()),
    ("occurrence", "Improbable, Remote, Occasional, Probable, Frequent", ("Remote",)),
    ("occurrence", "Rare, Unlikely, Possible, Likely, Almost certain", ("Almost certain",)),
    (
        "occurrence",
        "Extremely improbable, Extremely remote, Remote, Probable",
        ("Extremely improbable",),
    ),
    ("detection", "Easy, Moderate, Difficult, Impossible", ("Easy", "Difficult", "Impossible")),
]


@pytest.mark.parametrize(("key", "family", "telling"), FAMILIES)
def test_a_word_counts_the_same_whichever_others_occur(key, family, telling):
    """Some families share words, and one of the `telling` ones is needed to know them."""
    weights = {word: weight for weight, word in enumerate(family.split(", "), 1)}
    for size in (2, 3, len(weights)):
        for words in combinations(weights, size):
            if not telling or set(words) & set(telling):
                assert counts(words, key) == [weights[word] for word in words], words


@pytest.mark.parametrize(
    "words",
    [
        "低 中 高",
        "Laag Gemiddeld Hoog",
        "Låg Medel Hög",
        "Lav Middels Høy",
        "Lav Middel Høj",
        "Matala Keskitaso Korkea",
        "Nízká Střední Vysoká",
        "Düşük Orta Yüksek",
        "Rendah Sedang Tinggi",
        "輕微 嚴重 致命",
        "GERING MITTEL HOCH",
        "L M H",
    ],
)
def test_a_scale_keeps_the_language_of_the_file(words):
    _low, medium, high = words = words.split()
    read = rated([f"{medium}|1", f"{high}|1"])
    assert (levels(read), read["score"]) == (words, [2, 3])
    assert f"Assumed: {words[0]} 1, {medium} 2, {high} 3." in assumed(read)


def test_the_headers_tell_the_language_of_words_that_several_share():
    read = Read("Modo di guasto|Gravità|Probabilità\nPerde|Alta|2\nVibra|Media|2\n")
    assert levels(read) == ["Bassa", "Media", "Alta"]


def test_a_header_may_say_how_many_levels_the_words_have():
    assert rated(["High|Low", "Low|Low"], "Severity (1-5)|Probability (1-5)")["score"] == [8, 4]


def test_ratings_share_a_family_of_five():
    assert rated(["Very high|Low", "Low|High"])["score"] == [10, 8]


def test_a_high_detection_is_a_good_one_beside_an_impossible_one():
    assert counts(["High", "Low", "Impossible"], "detection") == [1, 3, 4]


def test_a_high_difficulty_of_detection_is_the_worst():
    read = rated(["2|High", "2|Low"], "Severity|Detection difficulty")
    assert (read["score"], read.cures()) == ([6, 2], "")


@pytest.mark.parametrize(
    ("lines", "scores"),
    [
        (["Low|High|3", "Very high|Medium|8", "High|High|9"], [3, 8, 9]),
        (["Low|High|9", "High|Medium|27", "Medium|Medium|9"], [9, 27, 9]),
    ],
)
def test_the_scores_of_the_file_settle_what_words_count(lines, scores):
    read = rated(lines, "Severity|Probability|RPN")
    assert (read["score"], read.cures(), read.findings("score-mismatch")) == (scores, "", [])
    assert "as the file's scores show" in assumed(read)


@pytest.mark.parametrize("scores", [(6, 3), (2, 9)])
def test_the_scores_of_the_file_settle_which_detection_is_worst(scores):
    read = rated([f"2|1|High|{scores[0]}", f"3|1|Low|{scores[1]}"], "S|O|Detection|RPN")
    assert (read["score"], read.cures()) == (list(scores), "")


@pytest.mark.parametrize(
    ("above", "header"),
    [
        ("Severity: Low = 1, Medium = 4, High = 9\n\n", "Severity"),
        ("Key: 9 = high; 4 = medium; 1 = low\n\n", "Severity"),
        ("Severity|Points\nLow|1\nMedium|4\nHigh|9\n\n", "Severity"),
        ("", "Severity (low=1, medium=4, high=9)"),
    ],
)
def test_a_legend_settles_what_words_count(above, header):
    read = rated(["High|2", "Medium|2"], f"{header}|Probability", above)
    assert (read["score"], "as the legend at" in assumed(read)) == ([18, 8], True)


def test_a_count_of_lines_by_level_is_no_legend():
    above = "Severity|Lines\nHigh|1\nMedium|2\nLow|7\n\n"
    assert rated(["High|2", "Medium|2"], above=above)["score"] == [6, 4]


WORKSHEET = "Failure mode|S|O|D\nLeaks|1|2|1\nHums|3|1|3"


@pytest.mark.parametrize(
    "scales",
    [
        "Note|G — Gravité|O — Occurrence|D — Non-détectabilité\n"
        + "".join(f"{n}|harm {n}x|rate {n}x|seen {n}x\n" for n in range(1, 6)),
        "Rank|Severity||Occurrence||Detection|\n"
        + "".join(f"{n}|harm {n}x|a|rate {n}x|b|seen {n}x|c\n" for n in range(1, 6)),
        "|1|2|3|4|5\n"
        + "".join(
            name + "".join(f"|{text} {n}x" for n in range(1, 6)) + "\n"
            for name, text in (("Severity", "harm"), ("Occurrence", "rate"), ("Detection", "seen"))
        ),
        "Scale|Rank|Meaning\n"
        + "".join(
            f"{name if n == 1 else ''}|{n}|{text} {n}x\n"
            for name, text in (("Severity", "harm"), ("Occurrence", "rate"), ("Detection", "seen"))
            for n in range(1, 6)
        ),
    ],
    ids=["side by side", "two columns each", "along rows", "one under another"],
)
def test_one_table_may_hold_several_scales(scales):
    read = Read(xlsx({"Key": scales, "FMEA": WORKSHEET}))
    tops = [scale.levels[-1] for scale in read.study.profile.scales.values()]
    assert [(top.value, top.name) for top in tops] == [
        (5, "harm 5x"),
        (5, "rate 5x"),
        (5, "seen 5x"),
    ]


def test_scales_are_turned_round_as_their_tables_say():
    key = """
        Severity
        1 | Catastrophic | The buoy sinks
        2 | Major        | Data is lost
        3 | Minor        | Data is late
        |
        Detection
        1 | Very low     | Nobody can notice it
        2 | Moderate     | Noticed with effort
        3 | Very high    | Noticed automatically
    """
    read = Read(xlsx({"Key": key, "FMEA": WORKSHEET}))
    assert (read.spans(), read["score"]) == (["3-1", "1-3", "3-1"], [18, 1])
    assert read.findings("reading-uncertain") == ["C1", "A2", "A7"]
    assert "--set occurrence-worst=low" in read.cures()
    settled = Read(xlsx({"Key": key, "FMEA": WORKSHEET}), settings={"worst": "low"})
    assert (settled["score"], settled.cures()) == ([18, 3], "")


@pytest.mark.parametrize(
    ("names", "is_doubted"),
    [
        (("Low", "Medium", "High"), True),
        (("High", "Medium", "Low"), False),
        (("Low|Always found", "Medium|Often found", "High|Never found"), False),
    ],
)
def test_a_table_of_detection_that_leaves_its_direction_open(names, is_doubted):
    key = "Detection\n" + "\n".join(f"{n}|{name}" for n, name in enumerate(names, 1))
    read = Read(xlsx({"Key": key, "FMEA": WORKSHEET}))
    assert (read["score"], "detection-worst" in read.cures()) == ([2, 9], is_doubted)


@pytest.mark.parametrize(
    "lines",
    [
        [
            "Catastrophique|Très fréquent",
            "Critique|Occasionnel",
            "Marginal|Rare",
            "Insignifiant|Improbable",
        ],
        [
            "catastrophic|TRES FREQUENT",
            "critical|occasional",
            "marginale|2",
            "negligible|very rare",
        ],
    ],
)
@pytest.mark.parametrize("profile", [None, "amdec-4x4"])
def test_the_words_of_the_french_four_by_four(lines, profile):
    lines = lines if profile else [line.replace("|2", "|rare") for line in lines]
    assert rated(lines, profile=profile and shipped_profile(profile))["score"] == [16, 9, 4, 1]


def test_the_words_of_alarp():
    lines = ["Catastrophic|Probable", "Critical|5", "Major|Occasional", "Minor|Very unlikely"]
    read = rated(lines, profile=shipped_profile("alarp"))
    assert (read["severity"], read["occurrence"]) == ([4, 3, 2, 1], [4, 5, 3, 1])
    assert read["class"] == ["U", "U", "ALARP", "A"]


OURS = b"""
name: ours
scales:
  severity: {levels: [{value: S1}, {value: S2}, {value: S3, aliases: [Fatal harm]}]}
  occurrence: {levels: [{value: 1, name: E1}, {value: 2, name: 1-10}, {value: 7, name: P2}]}
"""


@pytest.mark.parametrize(
    ("cells", "ratings"),
    [
        ("S3|P2", ("S3", 7)),
        ("s 3|p2", ("S3", 7)),
        ("fatal harm|E1", ("S3", 1)),
        ("S2 - injury|Rarely (E1)", ("S2", 1)),
        ("2|1-10", ("S2", 2)),
    ],
)
def test_the_levels_of_a_profile_always_read(cells, ratings):
    columns = {"severity": "Severity", "occurrence": "Probability"}
    read = rated([cells], profile=parse_profile(OURS, "ours"), columns=columns)
    assert (read["severity"][0], read["occurrence"][0]) == ratings


def test_the_initials_of_other_languages():
    read = rated(["A|M", "M|B", "A|A"], "Impacto|Probabilidad")
    assert (read["score"], read.cures()) == ([6, 2, 9], "")


def test_a_coded_rating_with_a_remark():
    assert rated(["S1 (bruise); S3 if it burns|2", "S3 - Fatal injuries|2"])["score"] == [2, 6]


@pytest.mark.parametrize(
    ("word", "span", "score"), [("Low", "Low-(3)", 2), ("High", "(1)-High", 6)]
)
def test_a_word_whose_language_has_no_other_of_its_family(monkeypatch, word, span, score):
    monkeypatch.setattr(word_scales, "level_names", lambda _language: {})
    read = rated([f"{word}|2"])
    assert (read.spans()[0], read["score"]) == (span, [score])


@pytest.mark.parametrize(
    ("bands", "first"),
    [("", "Hull cracks"), ("RPN > 10: action is required.", "Modem restarts")],
)
def test_a_file_that_wants_action_on_high_scores_is_not_turned_round(bands, first):
    read = Read(f"""
        ## Severity

        | Rating | Category |
        |-|-|
        | 1 | Catastrophic |
        | 2 | Major |
        | 3 | Negligible |

        {bands}

        | Failure mode | Effect | S | O | RPN |
        |-|-|-|-|-|
        | Hull cracks | Sinks | 1 | 2 | 2 |
        | Modem restarts | Late data | 3 | 2 | 6 |
        """)
    assert read.ranking.record(read.ranking.lines[0])["mode"] == first
    assert "severity-worst=low" in read.cures()
