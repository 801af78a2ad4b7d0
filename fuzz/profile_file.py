"""Fuzz the reader of profile files, and rank a worksheet under each profile that it accepts."""

from harness import DATA, audit, fuzz, profile_of

from fmeca._formats.options import ReadOptions

SHEET = b"Failure mode,Severity,Occurrence,Detection\nLeaks,2,3,1\nHums,major,B,\n"


def read(data):
    if profile := profile_of(data):
        audit(SHEET, "a.csv", ReadOptions(profile=profile))


if __name__ == "__main__":
    fuzz(read, (path.read_bytes() for path in sorted((DATA / "profiles").iterdir())))
