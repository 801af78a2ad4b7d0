"""Installs the wheel, the sdist and the git URL of HEAD, each into a clean environment.

Each then writes an HTML and a PDF report and serves the workbench, outside the checkout and with
no Node on the path. It takes some minutes, so it is run before a release rather than in CI.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parent.parent
BIN = "Scripts" if os.name == "nt" else "bin"


def run(*words: str | Path, cwd: Path) -> None:
    subprocess.run(words, cwd=cwd, check=True)


def hide_node(folder: Path) -> None:
    """Leave only git on the path."""
    git = Path(shutil.which("git") or sys.exit("git is needed"))
    if os.name == "nt":
        os.environ["PATH"] = str(git.parent)
        return
    for program in (git, Path("/bin/sh")):
        (folder / program.name).symlink_to(program)
    os.environ["PATH"] = str(folder)


def environment(folder: Path, requirement: str | Path) -> Path:
    run(sys.executable, "-m", "venv", folder, cwd=folder.parent)
    run(folder / BIN / "python", "-m", "pip", "install", "--quiet", requirement, cwd=folder)
    return folder / BIN


def check_workbench(fmeca: Path, folder: Path) -> None:
    words = [fmeca, "serve", "pump.xlsx", "--port", "0", "--database", "check.db"]
    with subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            found = (re.search(r"http://[\d.]+:\d+", row) for row in server.stdout or ())
            address = next(filter(None, found))[0]
            fetch = build_opener(ProxyHandler({})).open
            page = fetch(address, timeout=30).read().decode()
            script = re.findall(r'src="/?([^"]+)"', page)[0]
            assert len(fetch(f"{address}/{script}", timeout=30).read()) > 10_000
        finally:
            server.terminate()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run("git", "clone", "--quiet", ROOT, "clone", cwd=scratch)
        hide_node(scratch)
        python = environment(scratch / "builder", "build") / "python"
        run(python, "-m", "build", "--wheel", "--sdist", "--outdir", "dist", "clone", cwd=scratch)
        sources = {
            "wheel": str(next(scratch.glob("dist/*.whl"))),
            "sdist": str(next(scratch.glob("dist/*.tar.gz"))),
            "git-url": f"git+{ROOT.as_uri()}",
        }
        for kind, source in sources.items():
            folder = scratch / kind
            fmeca = environment(folder, source) / "fmeca"
            assert next(folder.rglob("fmeca/py.typed"))
            run(fmeca, "example", "pump.xlsx", cwd=folder)
            for output in ("pump.html", "pump.pdf"):
                run(fmeca, "report", "pump.xlsx", "-o", output, cwd=folder)
            check_workbench(fmeca, folder)
            print(f"{kind}: installed; the reports and the workbench work", flush=True)


if __name__ == "__main__":
    main()
