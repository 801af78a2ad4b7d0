"""The start of the `fmeca` command, and of `python -m fmeca`."""

import sys


def _start() -> int:
    """Ctrl-C ends quietly even while the program is still loading."""
    try:
        from fmeca._cli.main import main

        return main()
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(_start())
