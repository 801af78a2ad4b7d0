"""What the fuzzers share. A parser may refuse its input with a FmecaError, and in no other way.

    python fuzz/worksheet.py -max_total_time=60

Options are libFuzzer's. The input behind a fault is saved as crash-*; pass that file to repeat it.
"""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

# Never left, since fmeca imports most of its modules only when it needs them.
atheris.instrument_imports(include=["fmeca"]).__enter__()

import fmeca  # noqa: E402
from fmeca._formats.loading import load_bytes  # noqa: E402
from fmeca._formats.studyfile import dump_json, dump_yaml  # noqa: E402
from fmeca._model.validation import check_study  # noqa: E402

DATA = Path(__file__).parent.parent / "src" / "fmeca" / "data"


def audit(data, name, options=None):
    """Whatever loads must be a sound study that can be ranked and audited. None if it does not."""
    try:
        study = load_bytes(data, name, options)
    except fmeca.FmecaError:
        return None
    check_study(study)
    try:
        fmeca.rank(study).to_dicts()
        fmeca.check(study).to_dicts()
    except fmeca.FmecaError as refusal:
        assert refusal.cure, "a study that cannot be ranked must say what to do"
    return study


def save_and_read_back(study):
    if study is not None:
        assert load_bytes(dump_json(study), "again.fmeca.json") == study
        assert load_bytes(dump_yaml(study), "again.fmeca.yaml") == study


def fuzz(target: Callable[[bytes], None], seeds: Iterable[bytes], mutator=None, longest=4000):
    with TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_bytes(seed)
        repeats = any(not word.startswith("-") for word in sys.argv[1:])
        limits = ["-timeout=60", f"-max_len={longest}", "-len_control=0"]
        words = [sys.argv[0], *limits, *sys.argv[1:], *([] if repeats else [corpus])]
        atheris.Setup(words, target, custom_mutator=mutator)
        atheris.Fuzz()
