"""Reading an uploaded file in a process of its own, which can crash or hang at no cost to us."""

import logging
import subprocess
import sys
from contextlib import suppress
from threading import BoundedSemaphore

import msgspec
from msgspec import Struct

from fmeca._formats.options import ReadOptions
from fmeca._formats.studyfile import dump_json, parse_json
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, language, speaking
from fmeca._model.study import Study

READ_SECONDS = 120
READ_MEMORY_BYTES = 4 * 1024**3
_READERS = BoundedSemaphore(2)


class _Job(Struct):
    data: bytes
    name: str
    options: ReadOptions
    language: str


class _Outcome(Struct):
    study: bytes = b""
    refusal: tuple[str, str, str] | None = None


def read_upload(data: bytes, name: str, options: ReadOptions | None = None) -> Study:
    """`name` is only a label: no path is opened."""
    name = name.replace("\\", "/").rpartition("/")[2]
    job = msgspec.msgpack.encode(_Job(data, name, options or ReadOptions(), language()))
    # With -P, nothing is imported from the folder that the server was started in.
    command = [sys.executable, "-P", "-m", __name__]
    try:
        with _READERS:
            done = subprocess.run(
                command, input=job, capture_output=True, timeout=READ_SECONDS, check=True
            )
    except subprocess.TimeoutExpired:
        cause = _("reading the file took longer than the limit of {0} seconds.", READ_SECONDS)
        raise FmecaError(cause, _("Split it into one file per subsystem."), name) from None
    except subprocess.CalledProcessError as error:
        last_words = error.stderr.decode(errors="replace")[-2000:]
        logging.getLogger("fmeca").warning("The reader of an upload failed: %r", last_words)
        cause = _("the file is damaged, or needs too much memory to be read.")
        raise FmecaError(cause, _("Open it in its own program and save it anew."), name) from None
    outcome = msgspec.msgpack.decode(done.stdout, type=_Outcome)
    if outcome.refusal:
        raise FmecaError(*outcome.refusal)
    return parse_json(outcome.study, name)


def _work() -> None:
    from fmeca._formats.loading import load_bytes

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (READ_MEMORY_BYTES, READ_MEMORY_BYTES))
    job = msgspec.msgpack.decode(sys.stdin.buffer.read(), type=_Job)
    with speaking(job.language):
        try:
            outcome = _Outcome(dump_json(load_bytes(job.data, job.name, job.options), indent=0))
        except FmecaError as error:
            outcome = _Outcome(refusal=(error.cause, error.cure, error.place))
    sys.stdout.buffer.write(msgspec.msgpack.encode(outcome))


if __name__ == "__main__":
    _work()
