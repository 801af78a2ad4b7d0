"""Worksheets in LaTeX."""

import pytest

from fmeca import FmecaError
from support.markup import Parsed
from support.worksheets import Read

HEADER = r"Failure mode & Effect & S & O & D \\"
LINES = r"Leaks & Wet floor & 4 & 3 & 2 \\ Jams & No flow & 7 & 2 & 3"
ROWS = ["Failure mode|Effect|S|O|D", "Leaks|Wet floor|4|3|2", "Jams|No flow|7|2|3"]


def tabular(body, columns="lllll", before=""):
    return Parsed(f"{before}\n\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}\n")


def test_a_fragment_is_ranked():
    read = Read(r"""
        \begin{tabular}{llllll}
        \textbf{Failure Mode} & \textbf{Effect} & \textbf{Cause} & \textbf{S} & O & D \\ \hline
        Chain slips & Rider falls & Worn sprocket & 8 & 3 & 4 \\
        Tyre bursts & Ride ends & Glass & 5 & 4 & 6 \\
        Bell sticks & No warning & Rust & 3 & 2 & 2 \\ \hline
        \end{tabular}
        """)
    assert read["score"] == [96, 120, 12]
    assert not read.study.reading.doubts


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("tabular", "[t]{|l|p{3cm}|*{3}{c|}}"),
        ("tabular*", r"{\textwidth}{@{\extracolsep{\fill}}llccc}"),
        ("tabularx", r"{\linewidth}{>{\raggedright\arraybackslash}XXccc}"),
        ("tabulary", "{12cm}{LLCCC}"),
        ("longtable", "[c]{llccc}"),
        ("xltabular", r"{\textwidth}{XXccc}"),
        ("supertabular", "{llccc}"),
        ("longtabu", r" to \linewidth {X[2]Xccc}"),
        ("tblr", "{colspec={XXccc}, hlines, row{1}={font=\\bfseries}}"),
        ("longtblr", "[label={t}]{XXccc}"),
        ("NiceTabular", "{llccc}[hvlines]"),
    ],
)
def test_each_kind_of_table(name, arguments):
    parsed = Parsed(f"\\begin{{{name}}}{arguments}\n{HEADER}\n{LINES}\n\\end{{{name}}}")
    assert (parsed.rows, parsed.doubts) == (ROWS, [])


def test_a_long_table_has_its_header_once_and_no_page_footer():
    parsed = Parsed(rf"""
        \begin{{longtable}}{{lllll}}
        \caption{{Pump}}\label{{t}}\\ \toprule {HEADER} \midrule \endfirsthead
        \multicolumn{{5}}{{c}}{{Table \thetable, continued}}\\ {HEADER} \endhead
        \multicolumn{{5}}{{r}}{{More follows}}\\ \endfoot
        \bottomrule \endlastfoot
        {LINES} \\
        \end{{longtable}}""")
    assert (parsed.rows, parsed.prose) == (ROWS, ["###### Pump"])


def test_the_header_of_a_supertabular_stands_before_it():
    text = rf"\tablehead{{\hline {HEADER}}}\tabletail{{more\\}}\begin{{supertabular}}{{lllll}}"
    assert Parsed(rf"{text}{LINES}\end{{supertabular}}").rows == ROWS


@pytest.mark.parametrize(
    "body",
    [
        r"\multirow{3}{*}{A} & 1 \\ & 2 \\ & 3 \\ B & 4",
        r"\multirow[t]{3}{2cm}[-1ex]{\textbf{A}} & 1 \\ & 2 \\ & 3 \\ B & 4",
        r"\multirow{3}*{A} & 1 \\ \hline & 2 \\ \hline & 3 \\ \hline B & 4",
        r"& 1 \\ & 2 \\ \multirow{-3}{=}{\cellcolor[HTML]{EEEEEE}A} & 3 \\ B & 4",
        r"\multirow{9}{*}{A} & 1 \\ & 2 \\ & 3 \\ \hline & 4",
        r"\multirow{2}{*}{A} & 1 \\ \cline{2-2} & 2 \\ \cline{2-2} & 3 \\ \hline B & 4",
        r"& 1 \\ \cmidrule(lr){2-2} A & 2 \\ \hhline{~|-} & 3 \\ \midrule B & 4",
        r"\SetCell[r=3]{m} A & 1 \\ & 2 \\ & 3 \\ B & 4",
        r"\Block{3-1}{A} & 1 \\ & 2 \\ & 3 \\ B & 4",
    ],
)
def test_a_cell_spans_rows(body):
    parsed = tabular(body, "ll")
    assert (parsed.rows[:3], parsed.merges) == (["A|1", "|2", "|3"], ["A1:A3"])


def test_spans_of_columns_and_those_in_the_settings():
    parsed = tabular(r"\multicolumn{2}{|c|}{\multirow{2}{*}{A}} & B \\ \multicolumn{2}{c}{} & C")
    assert (parsed.rows, parsed.merges) == (["A||B", "||C"], ["A1:B2"])
    parsed = Parsed(r"\begin{tblr}{cell{1}{1}={r=2}{m}} A & B \\ & C \end{tblr}")
    assert parsed.merges == ["A1:A2"]


def test_an_empty_rating_between_rules_is_not_that_of_the_line_above():
    read = Read(rf"""
        \begin{{tabular}}{{lllll}} {HEADER} \hline
        Leaks & \multirow{{2}}{{*}}{{Wet floor}} & \multirow{{2}}{{*}}{{4}} & 3 & 2 \\
        \cline{{1-1}} \cline{{4-5}}
        Drips & & & 5 & 2 \\ \hline
        Jams & No flow & 7 & & 3 \\ \hline
        \end{{tabular}}""")
    assert read["score"] == [24, 40, None]


@pytest.mark.parametrize(
    ("cell", "seen"),
    [
        (r"\begin{itemize}[nosep]\item Wear \item Frost\\ice\end{itemize}", "Wear¶Frost ice"),
        (r"\begin{enumerate}[label=(\alph*)]\item A\item B\end{enumerate}", "(a) A¶(b) B"),
        (r"\begin{enumerate}[a.]\item A\item[x] B\item C\end{enumerate}", "a. A¶x B¶b. C"),
        (r"\begin{enumerate}[leftmargin=*]\item A\end{enumerate}", "1. A"),
        (r"\makecell[l]{Worn\\seal}", "Worn seal"),
        (r"\shortstack{Worn\\[2pt]seal}", "Worn seal"),
        (r"\begin{tabular}[c]{@{}l@{}}Worn\\ seal\end{tabular}", "Worn seal"),
        (r"\parbox[t]{3cm}{\raggedright Worn \\ seal}", "Worn seal"),
        (r"\begin{minipage}[t]{3cm}Worn\\seal\end{minipage}", "Worn seal"),
        (r"Worn \newline seal", "Worn seal"),
        (r"Wear \newline Frost \newline b) ice", "Wear¶Frost¶b) ice"),
        ("Worn\n  seal % not & this \\\\\n", "Worn seal"),
        (r"\rotatebox[origin=c]{90}{Severity}", "Severity"),
        (r"\cellcolor{red!20}\textcolor[rgb]{1,0,0}{\bfseries 9}", "9"),
        (
            r"D\'efaut d'\'{e}tanch\'eit\'e, Stra\ss e, \c{c}a, \"{\i}",
            "Défaut d'étanchéité, Straße, ça, ï",
        ),
        (r"R\&D, 5\,\% of \$3, a\_b \#1", "R&D, 5 % of $3, a_b #1"),
        (r"$\lambda_{p} \leq 2 \times 10^{-6}$", "λp ≤ 2 × 10⁻⁶"),
        (r"$\frac{1}{2}$ at 80$^\circ$C", "1/2 at 80°C"),
        (r"7\footnote{Was 8 \& 9}", "7"),
        (r"\sout{8} 4", "4"),
        (r"7$^{a}$", "7"),
        (r"\verb|a&b| \url{http://x/a%20b} \href{http://x/#a}{here}", "a&b http://x/a%20b here"),
        (r"\unknown{8}{3}", "8 3"),
        (r"\High", r"\High"),
        (r"\vspace{-2mm}\itemsep0em [new] text", "[new] text"),
    ],
)
def test_the_text_of_a_cell(cell, seen):
    assert tabular(rf"A & {cell} & B \\ C & D & E", "lll").rows == [f"A|{seen}|B", "C|D|E"]


def test_a_bracket_after_the_end_of_a_row_is_text_unless_it_is_a_length():
    assert tabular(r"A & B \\[1.5ex] C & D \\ [H1] & E").rows == ["A|B", "C|D", "[H1]|E"]


def test_a_ragged_column_has_line_breaks():
    body = r"A & B \tabularnewline \raggedright C \\ D & E \tabularnewline"
    assert tabular(body).rows == ["A|B", "C¶D|E"]


def test_macros_counters_and_references():
    before = r"""
        \newcounter{fm}\renewcommand{\thefm}{FM-\arabic{fm}}
        \newcommand{\row}[4][1]{\refstepcounter{fm}\thefm\label{#2} & #2 & #3 & #4 & #1
          & \the\numexpr#3*#4*#1\relax \\}
        \def\pump{Pump}\let\old\pump
        \newif\ifdraft \drafttrue
        \newenvironment{causes}{\begin{itemize}}{\end{itemize}}"""
    body = r"""\ref{Jams} & \old & \ifdraft A\else B\fi
        & \begin{causes}\item C\end{causes} & \ref{x} \\
        \row[2]{Leaks}{4}{3} \iffalse \row{Hums}{1}{1} \fi \row{Jams}{7}{2}"""
    assert tabular(body, "llllll", before).rows == [
        "FM-2|Pump|A|C|x",
        "FM-1|Leaks|4|3|2|24",
        "FM-2|Jams|7|2|1|14",
    ]


@pytest.mark.parametrize(
    "line",
    [
        r"\textbf{Leaks & Wet floor & 4 & 3 & 2 \\",
        r"Leaks & Wet floor & 4 & 3 & \textbf{2 \\",
        r"Leaks} & Wet floor & 4 & 3 & 2 \\",
        r"Leaks & \begin{itemize}\item Wet floor & 4 & 3 & 2 \\",
        r"Leaks & $Wet floor & 4 & 3 & 2 \\",
        r"Leaks & Wet floor & 4 & 3 & 2 \hline",
    ],
)
def test_a_slip_stays_in_its_cell(line):
    assert tabular(rf"{HEADER} {line} \emph{{Jams}} & No flow & 7 & 2 & 3").rows == ROWS


def test_a_bare_ampersand_is_a_doubt():
    parsed = tabular(f"{HEADER}\n{LINES} \\\\\nHums & R&D stops & 2 & 2 & 2")
    assert parsed.doubts == ["The row on line 4 has more cells than its table has columns."]


def test_sections_and_captions_name_the_items():
    table = rf"\begin{{tabular}}{{lllll}}{HEADER} %s \end{{tabular}}"
    pump, valve = table % r"Leaks & Wet & 4 & 3 & 2", table % r"Sticks & Flood & 8 & 2 & 4"
    read = Read(rf"""
        \documentclass{{article}}\input{{style}}\title{{Boiler}}\author{{Lab \and Works}}
        \begin{{document}}\section{{Pump}}
        \begin{{table}}[h]\caption{{FMEA}}\resizebox{{\textwidth}}{{!}}{{{pump}}}\end{{table}}
        \begin{{table}}{valve}\caption{{FMEA of the valve}}\end{{table}}
        \begin{{comment}}{pump}\end{{comment}}
        \end{{document}}{pump}""")
    assert (read["item"], read["score"]) == (["Pump", "valve"], [24, 64])
    assert not read.study.reading.doubts


def test_a_table_that_only_frames_another():
    inner = rf"\begin{{tabular}}{{lllll}}{HEADER}{LINES}\end{{tabular}}"
    assert tabular(inner, "c").rows == ROWS


def test_nothing_is_included_or_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "more.tex").write_text(r"Hums & Noise & 1 & 1 & 1 \\")
    before = "\\immediate\\write18{touch ran}\\input{preface}\\section{Results}"
    parsed = tabular(f"{HEADER}{LINES}\\\\\n\\input{{more}}", before=before)
    assert parsed.rows == ROWS
    assert parsed.doubts == [
        'Line 4 includes "more", which is not read. It may hold lines of the FMEA.'
    ]
    assert parsed.assumptions == ["Included files are not read: preface."]
    assert [path.name for path in tmp_path.iterdir()] == ["more.tex"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("Only words.", "the document has no table."),
        (r"\input{one}\include{two}", "the files that it includes are not read: one, two."),
        (r"\input{tables/fmea}", 'Line 1 includes "tables/fmea"'),
        (r"\def\a{\b\b}\def\b{\a\a}\a", "line 1: macros or attributes add more than the limit"),
        ("{" * 60, "nested deeper than the limit of 50 levels"),
        (r"\begin{tabular}{l}\multicolumn{9999}{c}{A}\end{tabular}", "the limit of 100 columns"),
    ],
)
def test_refusals(body, cause):
    with pytest.raises(FmecaError) as refusal:
        Read(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    assert cause in str(refusal.value)
    assert refusal.value.cure


@pytest.mark.parametrize(
    ("line", "doubt"),
    [
        (r"\risk{Hums}{Noise}{1}{1}{1} \\", "A macro that fmeca does not know writes the row"),
        (r"\begin{tabular}{l} Hums & Noise & 1 & 1 & 1 \\", "or one within it, is never ended"),
    ],
)
def test_a_row_that_cannot_be_cut_into_cells_is_a_doubt(line, doubt):
    (told,) = tabular(rf"{HEADER} {LINES} \\ {line}").doubts
    assert doubt in told


def test_a_section_in_a_cell_does_not_end_the_table():
    assert tabular(HEADER + LINES.replace("Leaks", r"\subsection{Leaks}")).rows == ROWS
