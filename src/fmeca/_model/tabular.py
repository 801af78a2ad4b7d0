"""What lets a result become a data frame or show in a notebook."""

from html import escape
from importlib import import_module
from typing import Any

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, show

_NOTEBOOK_ROWS = 50


class Tabular:
    """A result that is, first of all, a table."""

    def to_dicts(self) -> list[dict[str, Any]]:
        """One flat dict per row, all with the same keys."""
        raise NotImplementedError

    def to_pandas(self) -> Any:
        """The rows as a pandas DataFrame. pandas must be installed."""
        return _library("pandas").DataFrame(self.to_dicts())

    def to_polars(self) -> Any:
        """The rows as a polars DataFrame. polars must be installed."""
        rows = self.to_dicts()
        columns = {key: [row[key] for row in rows] for key in (rows[0] if rows else ())}
        return _library("polars").DataFrame(columns, strict=False)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.to_dicts())} rows>"

    def _repr_html_(self) -> str:
        rows = self.to_dicts()
        shown = rows[:_NOTEBOOK_ROWS]
        head = "".join(f"<th>{escape(key)}</th>" for key in (rows[0] if rows else ()))
        body = "".join(
            "<tr>" + "".join(f"<td>{escape(show(cell))}</td>" for cell in row.values()) + "</tr>"
            for row in shown
        )
        count = escape(_("{0} of {1} rows", len(shown), len(rows)))
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table><p>{count}</p>"


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise FmecaError(
            _("{0} is not installed.", name), _("Run: pip install {0}", name)
        ) from None
