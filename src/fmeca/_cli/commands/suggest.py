"""`fmeca suggest`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fmeca._cli.offers import check_output, ids_option, output_option, split_ids
from fmeca._cli.options import Reading, command, file_argument, json_option
from fmeca._cli.output import complain, print_json, say
from fmeca._cli.placing import about
from fmeca._formats.loading import load_path
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.suggest.result import Suggestions


def register(app: typer.Typer) -> None:
    summary = _("Propose missing modes, causes, effects and controls.")

    @command(app, summary, "fmeca suggest conveyor.csv --library pump.xlsx --item Gearbox")
    def suggest(
        file: Annotated[Path, file_argument()],
        reading: Reading,
        more: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="LIBRARY")] = None,
        library: Annotated[
            list[Path] | None,
            typer.Option(metavar="FILE...", help=_("Earlier studies and worksheets to draw on.")),
        ] = None,
        item: Annotated[
            str | None, typer.Option(metavar="NAME", help=_("Go deeper into one item or function."))
        ] = None,
        top: Annotated[
            int, typer.Option(min=1, metavar="N", help=_("Modes for each function or item."))
        ] = 10,
        accept: Annotated[list[str] | None, ids_option(_("Put these into the study."))] = None,
        start: Annotated[
            bool, typer.Option("--start", help=_("Give generic modes to all unanalysed parts."))
        ] = False,
        output: Annotated[Path | None, output_option()] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        from fmeca._analysis.suggest.result import Suggestions
        from fmeca._formats.parts import load_parts

        if more and not library:
            cure = _("Put --library before the others.")
            raise FmecaError(_("only one study can be given."), cure)
        if start and accept:
            raise FmecaError(_("--start and --accept exclude each other."), _("Choose one."))
        check_output(output, bool(accept or start))
        earlier = [*(library or ()), *(more or ())]
        if output is not None:
            reading.protect(output, file, *earlier)
        study, notes = load_parts(file, reading.options)
        reading.warn_of(study, file)
        for note in notes:
            complain(f"{file.name}: {note}")
        if start and output:
            return _start(study, file, output, as_json)
        sources = [
            (each.name, load_path(each)) for each in earlier if each.resolve() != file.resolve()
        ]
        with about(file):
            result = Suggestions(study, sources, item, top)
        return (
            _accept(result, split_ids(accept), output, as_json)
            if output
            else _list(result, as_json)
        )


def _list(result: "Suggestions", as_json: bool) -> None:
    from fmeca._cli.terminal import draw
    from fmeca._report.document import Paragraph
    from fmeca._report.sections.suggest import suggestion_blocks

    if as_json:
        return print_json(result.to_json())
    hint = _("Nothing was changed. To take some: --accept ID,ID -o NAME.fmeca.yaml")
    return draw([*suggestion_blocks(result), Paragraph(hint, "note")])


def _accept(result: "Suggestions", ids: list[str], output: Path, as_json: bool) -> None:
    from fmeca._api.saving import save
    from fmeca._api.suggestions import accept

    chosen = result.pick(ids)
    save(accept(result.study, chosen), output)
    if as_json:
        return print_json({"accepted": chosen})
    return say(
        ngettext(
            "{0} offer accepted, in {1}.", "{0} offers accepted, in {1}.", len(chosen), str(output)
        )
    )


def _start(study: Study, file: Path, output: Path, as_json: bool) -> None:
    from fmeca._analysis.suggest.generic import generic_start
    from fmeca._api.saving import save
    from fmeca._cli.terminal import draw
    from fmeca._model.changes import apply
    from fmeca._report.sections.suggest import start_blocks

    with about(file):
        started = generic_start(study)
    save(apply(study, started.changes), output)
    if not as_json:
        return draw(start_blocks(started))
    parts = [
        {"id": item.id, "ref": item.ref, "name": item.name, "source": part and part.source()}
        for item, part in started.parts
    ]
    return print_json({"parts": parts})
