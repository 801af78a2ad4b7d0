"""`fmeca reuse`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from msgspec import structs

from fmeca._cli.linked import way_from
from fmeca._cli.offers import check_output, ids_option, output_option, split_ids
from fmeca._cli.options import Reading, command, file_argument, json_option
from fmeca._cli.output import print_json, say, warn
from fmeca._cli.placing import about
from fmeca._formats.files import refuse_overwrite
from fmeca._formats.loading import load_path
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.reuse.updates import Following


def register(app: typer.Typer) -> None:
    summary = _("Copy an item with its analysis from another study, or list its later changes.")
    example = "fmeca reuse pump.xlsx --from conveyor.csv --copy Gearbox -o pump.fmeca.yaml"

    @command(app, summary, example)
    def reuse(
        file: Annotated[Path, file_argument()],
        reading: Reading,
        source: Annotated[
            Path | None,
            typer.Option("--from", metavar="FILE", help=_("The other study, or where it is now.")),
        ] = None,
        copy: Annotated[
            str | None, typer.Option(metavar="ITEM", help=_("The item to copy."))
        ] = None,
        under: Annotated[
            str | None, typer.Option(metavar="ITEM", help=_("The item that the copy is part of."))
        ] = None,
        accept: Annotated[list[str] | None, ids_option(_('Take these changes, or "all".'))] = None,
        decline: Annotated[list[str] | None, ids_option(_("Stop offering these changes."))] = None,
        output: Annotated[Path | None, output_option()] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        if (copy or under) and not (copy and source and not accept and not decline):
            cure = _("Write it like: {0}", example)
            raise FmecaError(_("a copy needs --from and --copy, and takes no changes."), cure)
        check_output(output, bool(copy or accept or decline))
        study = reading.load(file, output)
        if copy and source and output:
            return _copy(study, file, source, copy, under, output, as_json)
        followed = _follow(study, file, source, output)
        if output is None:
            return _list(followed, as_json)
        _settle(study, followed, split_ids(accept), split_ids(decline), output)
        return print_json({"output": str(output)}) if as_json else say(_("Wrote {0}.", str(output)))


def _copy(
    study: Study,
    file: Path,
    source: Path,
    item: str,
    under: str | None,
    output: Path,
    as_json: bool,
) -> None:
    from fmeca._analysis.reuse.copying import copy_item
    from fmeca._analysis.reuse.excerpt import foreign_ratings
    from fmeca._analysis.suggest.subjects import find_item
    from fmeca._api.saving import save
    from fmeca._model.changes import apply
    from fmeca._report.sections.reuse import ratings_left_behind

    refuse_overwrite(output, source)
    other = load_path(source)
    with about(source):
        chosen = find_item(other, item)
    with about(file):
        parent = None if under is None else find_item(study, under).id
    changed = apply(study, copy_item(study, other, chosen.id, way_from(source, output), parent))
    save(changed, output)
    if note := ratings_left_behind(foreign_ratings(other.profile, study.profile)):
        warn(note)
    if output.suffix.lower() in (".csv", ".md", ".xml"):
        warn(_("This format does not remember where an item came from. A study file does."))
    lines = [each for each in changed.lines if each not in study.lines]
    if as_json:
        return print_json({"output": str(output), "lines": lines})
    return say(_("Wrote {0}.", str(output)))


def _follow(study: Study, file: Path, moved: Path | None, output: Path | None) -> "list[Following]":
    """A source that is not where the study remembers it is looked for at `moved`."""
    from fmeca._analysis.reuse.updates import Following, reused_items

    reused = reused_items(study)
    alone = len({origin.file for _item, origin in reused}) == 1
    followed = []
    for item, origin in reused:
        path = file.parent / origin.file
        if moved and (alone or moved.name == path.name or not path.is_file()):
            path = moved
        if not path.is_file():
            cause = _('the source of "{0}" is not there.', item.name or item.ref)
            raise FmecaError(cause, _("Say where it is now with --from."), str(path))
        if output is not None:
            refuse_overwrite(output, path)
            item = structs.replace(
                item, origin=structs.replace(origin, file=way_from(path, output))
            )
        followed.append(Following(study, item, load_path(path)))
    return followed


def _list(followed: "list[Following]", as_json: bool) -> None:
    from fmeca._cli.terminal import draw
    from fmeca._report.sections.reuse import offers, update_blocks

    if as_json:
        items = [
            {
                "id": each.item.id,
                "name": each.item.name,
                "source": each.origin.file,
                "updates": offers(each),
            }
            for each in followed
        ]
        return print_json({"items": items})
    if not followed:
        return say(_("No item of this study was reused from another."))
    return draw(block for each in followed for block in update_blocks(each))


def _settle(
    study: Study, followed: "list[Following]", accept: list[str], decline: list[str], output: Path
) -> None:
    """Where a change clashes with a local edit, "all" does not take it: it must be named."""
    from fmeca._analysis.offers import picked
    from fmeca._api.saving import save
    from fmeca._model.changes import apply

    updates = {update.key(): update for each in followed for update in each.updates}
    picked(updates, (key for key in (*accept, *decline) if key != "all"))
    safe = {key for key, update in updates.items() if "all" in accept and not update.clash}
    taken = (safe | set(accept)) - set(decline)
    refused = set(updates if "all" in decline else decline) - taken
    for each in followed:
        chosen = ([u for u in each.updates if u.key() in keys] for keys in (taken, refused))
        study = apply(study, each.settle(*chosen))
    save(study, output)
    if "all" in accept and (left := updates.keys() - taken - refused):
        warn(
            _(
                "These changes would undo edits made here, so name them: {0}.",
                ", ".join(sorted(left)),
            )
        )
