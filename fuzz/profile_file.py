"""Fuzz the reader of profile files, and rank a worksheet under each profile that it accepts."""

from documents import mutator
from harness import DATA, audit, fuzz, save_and_read_back

from fmeca import FmecaError
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import parse_profile
from fmeca._model.profile import Profile

SHEET = b"Failure mode,Severity,Occurrence,Detection,New O\nLeaks,2,3,1,1\nHums,major,B,\n"
EXTENDING = b"name: ours\nextends: rpn-5\nrules: [{when: S >= 4}]\n"


def read(data):
    try:
        profile = parse_profile(data, "profile.yaml")
    except FmecaError:
        return
    save_and_read_back(audit(SHEET, "a.csv", ReadOptions(profile=profile)))


if __name__ == "__main__":
    shipped = [path.read_bytes() for path in sorted((DATA / "profiles").iterdir())]
    fuzz(read, [EXTENDING, *shipped], mutator(Profile), longest=10_000)
