"""Running Typst on one of our templates. Users' text reaches it only as JSON data."""

from collections.abc import Callable
from concurrent.futures import Future
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any, Literal, TypeVar

import msgspec
import typst

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._report.document import Figure

_PIXELS_PER_INCH = 200
_Outcome = TypeVar("_Outcome")


class Images:
    """The figures that a template may load, each under a name of our choosing."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}

    def add(self, figure: Figure, size: tuple[float, float]) -> dict[str, Any]:
        kind = figure.media_type.removeprefix("image/").removesuffix("+xml")
        name = f"figure-{len(self.files)}.{kind}"
        self.files[name] = figure.data
        return {"file": name, "width": size[0], "height": size[1]}


def typeset(
    template: str,
    data: object,
    images: Images,
    fonts: typst.Fonts,
    output: Literal["pdf", "png"] = "pdf",
) -> list[bytes]:
    """One PDF, or one PNG for each page. Typst can read nothing outside its scratch folder."""
    with TemporaryDirectory(prefix="fmeca-", ignore_cleanup_errors=True) as folder:
        main = Path(folder, "main.typ")
        main.write_bytes((files(__package__) / template).read_bytes())
        main.with_name("data.json").write_bytes(msgspec.json.encode(data))
        for name, content in images.files.items():
            main.with_name(name).write_bytes(content)
        try:
            compiler = typst.Compiler(str(main), root=folder, font_paths=fonts)
            result = _interruptibly(
                lambda: compiler.compile(format=output, ppi=_PIXELS_PER_INCH, pdf_tags=False)
            )
        except typst.TypstError as error:
            cause = _("the document cannot be typeset: {0}.", error.message)
            cure = _("If the plan has figures or a logo, save them as PNG and add them again.")
            raise FmecaError(cause, cure) from None
    return result if isinstance(result, list) else [result or b""]


def _interruptibly(work: Callable[[], _Outcome]) -> _Outcome:
    """Typst takes seconds and ignores Ctrl-C, so it gets a thread that can be left behind."""
    outcome: Future[_Outcome] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    worker = Thread(target=run, daemon=True)
    worker.start()
    while worker.is_alive():
        worker.join(0.1)  # On Windows, Ctrl-C does not end a wait.
    return outcome.result()
