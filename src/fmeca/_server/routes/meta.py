"""What does not depend on a study or a user: health, translations and the choices on offer."""

import sqlalchemy as sa
from msgspec import Struct

from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.columns import CHOICE_LABELS, COLUMNS
from fmeca._model.i18n import _, catalogue, language
from fmeca._model.plan import KIND_LABELS
from fmeca._report.derived import DOCUMENTS
from fmeca._report.layouts import layout_names, shipped_layout
from fmeca._server.context import Shared
from fmeca._server.downloads import FORMATS
from fmeca._server.grid import EVERY_COLUMN, Choice
from fmeca._server.routing import Routes

routes = Routes()


class Health(Struct, frozen=True):
    status: str


class Translations(Struct, frozen=True):
    language: str
    messages: dict[str, str]


class Choices(Struct, frozen=True):
    """`labels` has, for each column that takes certain words, how each word is shown."""

    kinds: list[Choice]
    profiles: list[Choice]
    layouts: list[Choice]
    columns: list[Choice]
    exports: list[Choice]
    documents: list[Choice]
    labels: dict[str, dict[str, str]]


@routes.get("/health")
def health(context: Shared) -> Health:
    """200 while the database answers, and otherwise 503."""
    with context.store.database.reading() as connection:
        connection.execute(sa.select(1))
    return Health("ok")


@routes.get("/translations")
def translations() -> Translations:
    """Every text in the language of `lang` or Accept-Language, keyed by its English."""
    return Translations(language(), {} if language() == "en" else catalogue(language()))


@routes.get("/choices")
def choices() -> Choices:
    """The kinds of study, profiles, layouts, columns and formats, with their labels."""
    profiles = {name: shipped_profile(name) for name in profile_names()}
    layouts = {name: shipped_layout(name) for name in layout_names()}
    return Choices(
        [Choice(kind, _(label)) for kind, label in KIND_LABELS.items() if kind],
        [Choice(name, _(each.title), _(each.description)) for name, each in profiles.items()],
        [Choice(name, _(each.title), _(each.description)) for name, each in layouts.items()]
        + [Choice(EVERY_COLUMN, _("Every column"))],
        [Choice(key, each.title()) for key, each in COLUMNS.items()],
        [Choice(suffix, _(each.label)) for suffix, each in FORMATS.items()],
        [Choice(name, _(title)) for name, title in DOCUMENTS.items()],
        {
            key: {word: _(label) for word, label in each.items()}
            for key, each in CHOICE_LABELS.items()
        },
    )
