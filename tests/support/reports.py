"""A study with a text of our choosing in every field, and the text of a written document."""

import html
import io
import re
import zipfile

from msgspec import structs
from PIL import Image
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from fmeca._formats.profiles import shipped_profile
from fmeca._model.chain import Action, Control, Details, Failure, Line, Revised, Waiver
from fmeca._model.plan import Person, Picture, Plan, Reference, Scenario
from fmeca._model.profile import DecisionRule, Scale, ScaleLevel
from fmeca._model.structure import Function, Item
from fmeca._model.study import Study

DRAWING = (
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">'
    b'<rect width="200" height="100" fill="teal"/></svg>'
)


def bitmap(kind="PNG", size=(300, 100)):
    stream = io.BytesIO()
    Image.new("RGB", size, "navy").save(stream, kind)
    return stream.getvalue()


class Markers(dict):
    """Gives each field's name a distinct word."""

    def __missing__(self, name):
        self[name] = f"mk{len(self):03}z"
        return self[name]


def filled_study(text):
    """`text(name)` fills every text field, named like "plan.scope", that the model has."""

    def make(kind, prefix, /, **given):
        blank = (f.name for f in structs.fields(kind) if f.type is str and f.name not in given)
        return kind(**{name: text(f"{prefix}.{name}") for name in blank}, **given)

    def table(*records):
        return {record.id: record for record in records}

    roles = ("mode", "cause", "local_effect", "next_effect")
    kinds = ("prevention", "detection", "compensation")
    line = make(
        Line,
        "line",
        id="L1",
        **{role: role for role in roles},
        effects=("effect",),
        scenario="S1",
        occurrence=4,
        detection=3,
        controls=kinds,
        actions=("open", "done", "declined"),
        revised=Revised(5, 2, 3),
        details=make(Details, "details"),
        fields={text("line.field name"): text("line.field")},
    )
    plan = make(
        Plan,
        "plan",
        kind="design",
        people=(make(Person, "person", role="facilitator"),),
        sources=(make(Reference, "source"),),
        figures=(make(Picture, "figure", data=DRAWING), Picture(bitmap("JPEG"))),
        logo=Picture(bitmap()),
        fields={text("plan.field name"): text("plan.field")},
    )
    profile = shipped_profile("rpn")
    levels = (make(ScaleLevel, "level", value=1), ScaleLevel(10))
    return Study(
        profile=structs.replace(
            profile,
            title=text("profile.title"),
            description=text("profile.description"),
            scales=profile.scales | {"detection": Scale(levels, text("scale.name"), "D")},
            rules=(make(DecisionRule, "rule", when="S >= 9"),),
        ),
        plan=plan,
        scenarios=table(make(Scenario, "scenario", id="S1", duration=12.5)),
        items=table(Item("I0", text("parent.name")), make(Item, "item", id="I1", parent="I0")),
        functions=table(make(Function, "function", id="F1", item="I1")),
        failures=table(
            make(Failure, "mode", id="mode", function="F1"),
            *(Failure(role, text(f"{role}.text")) for role in roles[1:]),
            Failure("effect", text("effect.text"), 9),
        ),
        controls=table(*(make(Control, kind, id=kind, kind=kind) for kind in kinds)),
        actions=table(
            make(Action, "open", id="open", status="open", justification=""),
            make(Action, "done", id="done", status="completed", justification=""),
            Action("declined", justification=text("declined.justification")),
        ),
        lines=table(line, *(Line(f"L{n}", "mode", None, ("effect",), n, 1) for n in (2, 3))),
        waivers=table(make(Waiver, "waiver", id="W1", rule="action-missing")),
    )


def pdf_pages(data):
    pages = PdfReader(io.BytesIO(data)).pages
    return [page.extract_text().replace("\N{ZERO WIDTH SPACE}", "") for page in pages]


def docx_parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = (name for name in archive.namelist() if name.endswith(".xml"))
        return {name: archive.read(name).decode() for name in names}


def shown_text(data, suffix):
    """What a reader of the document sees, as one string."""
    if suffix == ".pdf":
        return "\n".join(pdf_pages(data))
    if suffix == ".xlsx":
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = (book.get_sheet_by_name(name).to_python() for name in book.sheet_names)
        return "\n".join(" ".join(map(str, row)) for rows in sheets for row in rows)
    if suffix == ".docx":
        markup = "".join(text for name, text in docx_parts(data).items() if "word/" in name)
    else:
        markup = re.sub(r"<(script|style).*?</\1>", "", data.decode(), flags=re.DOTALL)
    return html.unescape(re.sub(r"(<[^>]*>)+", " ", markup))
