"""What the user says about the reading, from options and a mapping file, checked."""

import codecs
from collections.abc import Iterable
from itertools import product

from msgspec import Struct

from fmeca._formats.options import ReadOptions
from fmeca._formats.worksheet.row_ranges import RowRange, check_found, row_ranges
from fmeca._formats.worksheet.wording import units
from fmeca._model.columns import column
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile import Scale
from fmeca._model.source import Reading

_FURTHER_FIELDS = ("priority", "revised_priority", "level", "safety_function", "error_factor")
_ENDS = ("high", "low")
SETTINGS: dict[str, tuple[str, ...]] = {
    "rate-unit": tuple(units.SETTINGS),
    "shares": ("percent", "fraction"),
    "decimal": ("point", "comma"),
    "dates": ("day-first", "month-first"),
    "worst": _ENDS,
    "severity-worst": _ENDS,
    "occurrence-worst": _ENDS,
    "detection-worst": _ENDS,
    "detection": ("coverage", "rating"),
    "encoding": (),
}


class Mapping(Struct, forbid_unknown_fields=True, omit_defaults=True, rename="kebab"):
    """A mapping file. `columns` maps a field to a header or letter, or to several."""

    sheets: list[str] = []
    header_row: int | None = None
    columns: dict[str, str | list[str]] = {}
    settings: dict[str, str] = {}
    take_rows: list[int | str] = []
    skip_rows: list[int | str] = []


class ReportKey(Struct, frozen=True):
    """What a report says of its worksheet, which takes up the grid rows from `top` to `end`.

    `symbols` pairs fields with headers. These and the headers of `own_columns` have no spaces.
    `count` is the number of lines, if it says that each is listed in full on its own row.
    `method_rows` are the grid rows of the tables that set out its method.
    """

    symbols: tuple[tuple[str, str], ...] = ()
    own_columns: tuple[str, ...] = ()
    top: int = 0
    end: int = 0
    count: int | None = None
    method_rows: frozenset[int] = frozenset()

    def lists_in_full(self, top: int) -> bool:
        return self.count is not None and self.top <= top < self.end


class Settings(Struct, frozen=True):
    """`columns` pairs fields with headers. Those in `required` must be found in the file.

    `scales` are those of the user's profile.
    """

    sheets: tuple[str, ...] = ()
    header_row: int | None = None
    columns: tuple[tuple[str, str], ...] = ()
    required: tuple[tuple[str, str], ...] = ()
    values: dict[str, str] = {}
    scales: dict[str, Scale] = {}
    take_rows: tuple[RowRange, ...] = ()
    skip_rows: tuple[RowRange, ...] = ()
    report: ReportKey = ReportKey()

    def get(self, name: str) -> str | None:
        return self.values.get(name)

    def rate_unit(self) -> units.Unit | None:
        return units.SETTINGS.get(self.get("rate-unit") or "")

    def worst(self, rating: str) -> str | None:
        return self.get(f"{rating}-worst") or self.get("worst")

    def overrule_layout(self) -> bool:
        rows = self.take_rows or self.skip_rows
        return bool(self.sheets or self.header_row or self.columns or rows)


def settings_of(options: ReadOptions) -> Settings:
    """Options given beside a mapping file win over it."""
    mapping = Mapping()
    if options.mapping is not None:
        from fmeca._formats.yamlfile import YamlFile

        mapping = YamlFile(options.mapping, options.mapping_name).typed(Mapping)
        _check(mapping.header_row, mapping.columns, mapping.settings, options.mapping_name)
    _check(options.header_row, options.columns, options.settings, "")
    given = tuple(options.columns.items())
    mapped = [
        (key, header)
        for key, headers in mapping.columns.items()
        for header in ([headers] if isinstance(headers, str) else headers)
        if key not in options.columns
    ]
    return Settings(
        options.sheets or tuple(mapping.sheets),
        options.header_row or mapping.header_row,
        (*given, *mapped),
        given,
        {name: value.lower() for name, value in (mapping.settings | options.settings).items()},
        options.profile.scales if options.profile else {},
        *_rows(options, mapping),
    )


def check_rows(options: ReadOptions, reading: Reading, file: str) -> None:
    """The rows that options name must exist. A mapping file also serves shorter worksheets."""
    check_found(*_rows(options, Mapping()), reading, file)


def _rows(
    options: ReadOptions, mapping: Mapping
) -> tuple[tuple[RowRange, ...], tuple[RowRange, ...]]:
    """The rows to take, and those to skip."""
    taken = row_ranges(options.take_rows, "--take-row")
    skipped = row_ranges(options.skip_rows, "--skip-row")
    _check_apart(taken, skipped, "--skip-row")
    mapped_taken = row_ranges(mapping.take_rows, options.mapping_name)
    mapped_skipped = row_ranges(mapping.skip_rows, options.mapping_name)
    _check_apart(mapped_taken, mapped_skipped, options.mapping_name)
    return (
        (*taken, *(part for rows in mapped_taken for part in rows.without(skipped))),
        (*skipped, *(part for rows in mapped_skipped for part in rows.without(taken))),
    )


def _check_apart(taken: Iterable[RowRange], skipped: Iterable[RowRange], place: str) -> None:
    for one, other in product(taken, skipped):
        if one.overlaps(other):
            row = max(one.first, other.first)
            cure = _("Name it only once.")
            raise FmecaError(_("row {0} is both taken and skipped.", str(row)), cure, place)


def _check(
    header_row: int | None, fields: Iterable[str], settings: dict[str, str], file: str
) -> None:
    if header_row is not None and header_row < 1:
        cure = _("Rows count from 1, as in a spreadsheet.")
        raise FmecaError(_("there is no row {0}.", header_row), cure, file or "--header-row")
    for key in fields:
        if key not in _FURTHER_FIELDS and column(key) is None:
            cure = _(
                "Use a field such as mode, cause or severity. fmeca inspect shows those in use."
            )
            raise FmecaError(_('"{0}" is not a field.', key), cure, file or "--column")
    for name, value in settings.items():
        if name not in SETTINGS:
            cure = _("Use one of: {0}.", ", ".join(SETTINGS))
            raise FmecaError(_('"{0}" is not a setting.', name), cure, file or "--set")
        if not (_is_encoding(value) if name == "encoding" else value.lower() in SETTINGS[name]):
            cure = _(
                "Use one of: {0}.", ", ".join(SETTINGS[name] or ("utf-8", "cp1252", "gbk", "…"))
            )
            raise FmecaError(_('"{0}" is not a value of {1}.', value, name), cure, file or "--set")


def _is_encoding(name: str) -> bool:
    try:
        b"\xff\x00ab".decode(name, "replace")
    except (LookupError, ValueError):
        return False
    return "escape" not in codecs.lookup(name).name
