"""Reading and writing files so that a failure is explained and loses nothing."""

import errno
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

MAX_FILE_BYTES = 1024**3


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise FmecaError(_("this is a folder."), _("Name a file inside it."), str(path))
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            # A pipe states no size, so the limit holds on what is read too.
            data = b"" if size > MAX_FILE_BYTES else stream.read(size or MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        cure = _("Check the name and the folder.")
        raise FmecaError(_("there is no such file."), cure, str(path)) from None
    except OSError as error:
        cause = _("the file cannot be read: {0}.", error.strerror or str(error))
        cure = _("Check that you may open it, and that no other program has locked it.")
        raise FmecaError(cause, cure, str(path)) from None
    if max(size, len(data)) > MAX_FILE_BYTES:
        cause = _("the file is larger than the limit of {0} MB.", MAX_FILE_BYTES // 1024**2)
        raise FmecaError(cause, _("Split it into one file per subsystem."), str(path))
    return data


def same_file(one: Path, other: Path) -> bool:
    """Under whatever link, name or letter case the disk lets it be reached."""
    try:
        return one.samefile(other)
    except OSError:
        return False


def refuse_overwrite(output: Path, *inputs: Path | None) -> None:
    if any(each is not None and same_file(output, each) for each in inputs):
        cure = _("Choose another name for the output.")
        raise FmecaError(_("this would overwrite the input."), cure, str(output))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a scratch path to write to, which takes the place of `path` only if all goes well."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".fmeca-{secrets.token_hex(4)}{target.suffix}")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise OSError(errno.EISDIR if target.is_dir() else errno.EACCES, "")
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as stream:
            os.fsync(stream.fileno())
        with suppress(OSError):
            scratch.chmod(target.stat().st_mode)
        scratch.replace(target)
    except OSError as error:
        raise write_error(error, str(path)) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def write_error(error: OSError, place: str) -> FmecaError:
    if error.errno in (errno.ENOENT, errno.ENOTDIR):
        cause, cure = _("its folder does not exist."), _("Create the folder, or choose another.")
    elif error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        cause, cure = _("the disk is full."), _("Free some space. Nothing was changed.")
    elif error.errno in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
        cause = _("the file or its folder is read-only, or another program holds the file open.")
        cure = _("Close it in Excel, or choose another name or folder. Nothing was changed.")
    elif error.errno == errno.EISDIR:
        cause, cure = _("this is a folder."), _("Name a file inside it.")
    else:
        cause = _("the file cannot be written: {0}.", error.strerror or str(error))
        cure = _("Choose another name or folder. Nothing was changed.")
    return FmecaError(cause, cure, place)
