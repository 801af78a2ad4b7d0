"""What the fuzzers share. A parser may refuse its input with a FmecaError, and in no other way.

    python fuzz/worksheet.py -max_total_time=60

Options are libFuzzer's. The input behind a fault is saved as crash-*; pass that file to repeat it.
"""

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

with atheris.instrument_imports(include=["fmeca"]):
    import fmeca._formats.worksheet.reader  # noqa: F401 - loaded here to be instrumented
    from fmeca._checks.audit import Audit
    from fmeca._formats.loading import load_bytes
    from fmeca._formats.profiles import parse_profile
    from fmeca._model.errors import FmecaError
    from fmeca._model.validation import check_study

DATA = Path(__file__).parent.parent / "src" / "fmeca" / "data"


def audit(data, name, options=None):
    """Whatever loads must be a sound study that can be ranked and audited."""
    try:
        study = load_bytes(data, name, options)
    except FmecaError:
        return
    check_study(study)
    with suppress(FmecaError):
        Audit(study)


def profile_of(data):
    try:
        return parse_profile(data, "profile.yaml")
    except FmecaError:
        return None


def fuzz(target: Callable[[bytes], None], seeds: Iterable[bytes], mutator=None):
    with TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_bytes(seed)
        repeats = any(not word.startswith("-") for word in sys.argv[1:])
        words = [*sys.argv, "-timeout=20", "-max_len=4000", *([] if repeats else [corpus])]
        atheris.Setup(words, target, custom_mutator=mutator)
        atheris.Fuzz()
