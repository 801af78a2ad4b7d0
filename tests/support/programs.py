"""Finding the outside programs that tests drive."""

import shutil

_NAMES = {
    "chromium": ["chromium", "chromium-browser", "google-chrome"],
    "soffice": [
        "soffice",
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
        r"C:\Program Files\LibreOffice\program\soffice.exe",
    ],
}


def find_program(name):
    return next(filter(None, map(shutil.which, _NAMES.get(name, [name]))), None)
