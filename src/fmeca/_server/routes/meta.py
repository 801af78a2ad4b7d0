"""What does not depend on a study or a user: health, translations and the choices on offer."""

from msgspec import Struct

from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.columns import CHOICE_LABELS, COLUMNS
from fmeca._model.i18n import _, catalogue, language
from fmeca._model.plan import KIND_LABELS
from fmeca._model.profile import Profile
from fmeca._report.derived import DOCUMENTS
from fmeca._report.layouts import Layout, layout_names, shipped_layout
from fmeca._server.context import Shared
from fmeca._server.downloads import FORMATS
from fmeca._server.grid import EVERY_COLUMN, Choice
from fmeca._server.routing import Routes

routes = Routes()


class Health(Struct, frozen=True):
    status: str


class Translations(Struct, frozen=True):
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
def get_health(context: Shared) -> Health:
    """200 while the database answers, and otherwise 503."""
    context.store.database.ping()
    return Health("ok")


@routes.get("/translations")
def get_translations() -> Translations:
    """Every text in the language of `lang` or Accept-Language, keyed by its English."""
    return Translations({} if language() == "en" else catalogue(language()))


@routes.get("/choices")
def get_choices() -> Choices:
    """The kinds of study, profiles, layouts, columns and formats, with their labels."""
    layouts = [_described(name, shipped_layout(name)) for name in layout_names()]
    return Choices(
        kinds=[Choice(kind, _(label)) for kind, label in KIND_LABELS.items() if kind],
        profiles=[_described(name, shipped_profile(name)) for name in profile_names()],
        layouts=[*layouts, Choice(EVERY_COLUMN, _("Every column"))],
        columns=[Choice(key, each.title()) for key, each in COLUMNS.items()],
        exports=[Choice(suffix, _(each.label)) for suffix, each in FORMATS.items()],
        documents=[Choice(name, _(title)) for name, title in DOCUMENTS.items()],
        labels={
            key: {word: _(label) for word, label in each.items()}
            for key, each in CHOICE_LABELS.items()
        },
    )


def _described(name: str, shipped: Profile | Layout) -> Choice:
    return Choice(name, _(shipped.title), _(shipped.description))
