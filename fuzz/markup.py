"""Fuzz the readers of LaTeX, reStructuredText and AsciiDoc, changing words as well as bytes."""

import random
import re

import atheris
from harness import audit, fuzz

SEEDS = [
    r"""\documentclass{article}\newcounter{n}\newif\ifa\def\p#1{Pump #1}\let\q\p
\newcommand{\row}[3][1]{\refstepcounter{n}\then\label{#2} & #2 & #3 & \the\numexpr#1*#3\relax\\}
\title{A}\author{B}\begin{document}\section{Pump}\input{risks}
\begin{longtable}{|l|p{2cm}|*{2}{c|}}\caption{FMEA}\\ No. & Failure mode & S & O\\ \endhead
\multirow{2}{*}{\q{1}} & \begin{enumerate}[label=\alph*.]\item D\'e \ref{A}\end{enumerate} & 4 & 3
\\ \cline{2-4} & \makecell{Jams\\$\frac{1}{2}^{-6}$} & \sout{8} 7 & \ifa 1\else 2\fi \\[2pt] \hline
\row{A}{3} \multicolumn{4}{c}{\verb|&|} % note
\end{longtable}\end{document}""",
    r"""\tablehead{A & B\\}\begin{table}\begin{longtblr}[caption={Valve}]{cell{2}{1}={r=2}{m}}
Failure mode & Effect & S & O \\ \cmidrule(lr){2-3} \SetCell[c=2]{c} Leaks & & 4 & 3 \\ \hhline{~-}
\Block{2-1}{Hums} & \multirow{-2}{=}{\SI{3}{m}} & 2 & 1 \end{longtblr}\caption{A}\end{table}""",
    """Pump
====

.. |a| replace:: *Worn*
.. |b| unicode:: U+00B0
.. table:: FMEA

   +--------------+-------+
   | Failure mode | 故障  |
   |              +---+---+
   |              | S | O |
   +==============+===+===+
   | |a| `x <y>`_ | 4 | 3 |
   +--------------+---+---+

============  =  =
Failure mode  S  O
------------  ----
:math:`a^2`   7  2
============  =  =
""",
    """.. flat-table:: Valve
   :header-rows: 1

   * - Failure mode
     - S
     - O
   * - :rspan:`1` **Leaks** [1]_ _`a` b__ :pep:`8`
     - :cspan:`1` 4
   * - - 3
     - 2

.. csv-table::
   :header: Failure mode; S; O
   :delim: ;
   :quote: '

   'Jams'; 7; 2

.. include:: risks.rst
""",
    """= Boiler
:p: Pump

== {p}

.FMEA
[cols="2a,2*", separator=|]
|===
.2+h|Failure mode 2+^|Ratings
|S |O
a|* *Leaks* <<a,b>> +x+ {counter:n} +
[.red]#here# 2*|4
ifdef::p[]
include::more.adoc[]
endif::[]
|===

,===
Failure mode,S,O
"Jams",7,2
,===

:===
Failure mode:S:O
Hums:1:2
:===
""",
]
PIECE = re.compile(r"\\(?:begin|end)\{\w+\}|\\\w+|\w+| +|.", re.DOTALL)
PIECES = [*(piece for seed in SEEDS for piece in PIECE.findall(seed)), "0", "999999", "-1", "²"]


def mutate(data, most, seed):
    pick = random.Random(seed)
    if pick.random() < 0.15:
        return atheris.Mutate(data, most)
    text = data.decode("utf-8", "replace")
    by_line = pick.random() < 0.3
    parts = text.splitlines(keepends=True) if by_line else PIECE.findall(text)
    others = pick.choice(SEEDS).splitlines(keepends=True) if by_line else PIECES
    for _ in range(pick.randint(1, 4)):
        at = pick.randint(0, len(parts))
        parts[at : at + pick.randint(0, 2)] = pick.choices(others, k=pick.randint(0, 2))
    return "".join(parts).encode()[:most]


if __name__ == "__main__":
    fuzz(lambda data: audit(data, "document"), map(str.encode, SEEDS), mutate, longest=1500)
