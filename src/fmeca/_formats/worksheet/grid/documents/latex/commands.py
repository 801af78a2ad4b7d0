"""The commands and environments that the reader knows, and the arguments that each takes.

In a pattern "m" is an argument in braces, "o" one in square brackets and "s" a star.
"""

from fmeca._formats.worksheet.grid.documents.latex.tokens import closed, opened


def _by_name(patterns: dict[str, str], prefix: str = "\\") -> dict[str, str]:
    return {prefix + name: pattern for pattern, names in patterns.items() for name in names.split()}


UNSEEN = _by_name(
    {
        "": """bfseries itshape scshape slshape upshape mdseries rmfamily sffamily ttfamily bf it
            em rm sc sf sl tt normalfont tiny scriptsize footnotesize small normalsize large Large
            LARGE huge Huge centering raggedright raggedleft Centering RaggedRight RaggedLeft
            justifying arraybackslash noindent indent relax protect strut hfill vfill hfil
            selectfont smallskip medskip bigskip newpage clearpage cleardoublepage maketitle
            tableofcontents listoftables listoffigures appendix begingroup endgroup bgroup egroup
            xspace unskip ignorespaces leavevmode nobreak allowbreak sloppy the number boldmath
            displaystyle textstyle left right big Big phantomsection makeatletter makeatother
            FloatBarrier restoregeometry global null hline tightlist - / @ ( ) [ ] !""",
        "o": "pagebreak nopagebreak footnotemark bigstrut toprule midrule bottomrule addlinespace",
        "som": """vspace color footnote footnotetext tablefootnote label index phantom hphantom
            vphantom includegraphics pagestyle thispagestyle pagenumbering todo marginpar cite
            citep citet parencite autocite tnote captionsetup newgeometry usepackage documentclass
            hypersetup arrayrulecolor noalign cline hhline bibliography bibliographystyle thanks
            linespread setstretch setlist SetRow SetCell RowStyle needspace write immediate
            rowfont tabletail tablelasttail textcolor colorbox rotatebox hypertarget hyperlink
            adjustbox foreignlanguage pbox Block href""",
        "omoo": "cellcolor rowcolor columncolor",
        "omm": "setlength addtolength settowidth rule fontsize fcolorbox",
        "mom": "newcolumntype",
        "sommm": "definecolor rowcolors addcontentsline",
        "moo": "raisebox multirowcell multirowthead",
        "mo": "scalebox",
        "smm": "resizebox",
        "ooom": "parbox",
        "oo": """makebox framebox makecell thead shortstack rothead Centerstack Longstack hyperref
            specialcell mbox fbox textbf textit texttt textsc textsf textrm textsl textup textmd
            textnormal emph underline uline hl text mathrm mathbf mathit mathsf ensuremath num
            centerline nohyphens seqsplit MakeUppercase gls Gls acrshort ac""",
        "omomo": "multirow",
        "mm": "multicolumn",
    }
)
"""The arguments that print nothing. A further one, such as what is made bold, is plain text."""

BREAKS = _by_name({"": "newline par tabularnewline cr", "so": "\\ linebreak"})
SPACES = _by_name({"": "quad qquad enspace space , ; : >", "sm": "hspace"}) | {"\\ ": ""}
REFERENCES = _by_name({"s": "ref autoref cref Cref eqref nameref pageref vref"})
INCLUDES = _by_name(
    {
        "om": "input include subfile InputIfFileExists expandableinput @@input includestandalone",
        "smm": "import subimport",
    }
)
TABLE_INCLUDES = _by_name(
    {
        "som": """csvautotabular csvautolongtable csvautobooktabular csvautobooklongtable csvreader
            pgfplotstabletypeset includepdf""",
        "omm": "DTLloaddb DTLloadrawdb LTXtable",
    }
)
HEADINGS = {
    "\\title": 1,
    "\\chapter": 2,
    "\\section": 3,
    "\\subsection": 4,
    "\\subsubsection": 5,
    "\\paragraph": 5,
    "\\frametitle": 5,
}
CAPTIONS = _by_name({"som": "caption tablecaption topcaption bottomcaption", "smom": "captionof"})
RULES = _by_name(
    {
        "o": "hline Hline toprule midrule bottomrule hdashline",
        "m": "Xhline tabucline",
        "mmm": "specialrule",
    }
)
PARTIAL_RULES = _by_name({"om": "cline cmidrule", "mo": "cdashline", "mm": "Xcline", "m": "hhline"})
PART_ENDS = ("\\endfirsthead", "\\endhead", "\\endfoot", "\\endlastfoot")

TABLES = _by_name(
    {
        "om": """tabular longtable longtable* supertabular xtabular mpsupertabular tabu longtabu
            tblr longtblr talltblr booktabs longtabs""",
        "mom": "tabular* tabularx tabulary xltabular supertabular* xtabular*",
        "omo": "NiceTabular",
        "momo": "NiceTabular* NiceTabularX",
    },
    prefix="",
)
"""The last argument in braces gives the columns."""
ALIGNED = _by_name({"om": "array", "": "matrix pmatrix bmatrix cases aligned"}, prefix="") | TABLES
FLOATS = ("table", "table*", "sidewaystable", "sidewaystable*", "wraptable", "threeparttable")
ENVIRONMENTS = ALIGNED | _by_name(
    {
        "ooom": "minipage",
        "om": "varwidth adjustbox turn rotate spacing multicols subtable",
        "mm": "adjustwidth",
        "omom": "wraptable",
        "o": "table table* sidewaystable figure itemize description compactitem tablenotes frame",
    },
    prefix="",
)
NUMBERED_LISTS = ("enumerate", "enumerate*", "compactenum", "inparaenum")

_FIXED = {
    *BREAKS,
    *HEADINGS,
    *CAPTIONS,
    *RULES,
    *PARTIAL_RULES,
    *INCLUDES,
    *("\\item", "\\multirow", "\\multicolumn", "\\ref", "\\author"),
}


def is_fixed(token: str) -> bool:
    """Whether it gives the document its structure. A new definition only changes its look."""
    return token in _FIXED or (opened(token) or closed(token)) in (*TABLES, *FLOATS, "document")
