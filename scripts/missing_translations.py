"""Prints the texts that lack French, as .po entries: `missing_translations.py [PATH...]`."""

import ast
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

from fmeca._model.i18n import catalogue

ROOT = Path(__file__).resolve().parent.parent
SOURCES = [ROOT / "src", ROOT / "web" / "src"]
_STRING = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""
_SCRIPT_CALL = re.compile(rf"\b(?:N?_\(\s*({_STRING})|ngettext\(\s*({_STRING}),\s*({_STRING}))")
_DATA_TEXTS = {
    "profiles": {"name", "title", "description", "label"},
    "layouts": {"title", "description", "group", "label"},
}


def python_texts(source: str) -> Iterator[tuple[str, ...]]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            count = {"_": 1, "N_": 1, "ngettext": 2}.get(node.func.id, 0)
            texts = [each.value for each in node.args[:count] if isinstance(each, ast.Constant)]
            if texts:
                yield tuple(map(str, texts))


def script_texts(source: str) -> Iterator[tuple[str, ...]]:
    for found in _SCRIPT_CALL.findall(source):
        yield tuple(ast.literal_eval(text) for text in found if text)


def data_texts(node: object, keys: set[str], key: str = "") -> Iterator[tuple[str, ...]]:
    if isinstance(node, dict):
        for name, value in node.items():
            is_identifier = name == "name" and key in ("", "classes")
            yield from () if is_identifier else data_texts(value, keys, name)
    elif isinstance(node, list):
        for each in node:
            yield from data_texts(each, keys, key)
    elif key in keys:
        yield (str(node),)


def texts(roots: list[Path]) -> Iterator[tuple[str, ...]]:
    """Each text to translate: one string, or a singular and a plural."""
    for root in roots:
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.suffix == ".py":
                yield from python_texts(path.read_text("utf-8"))
            elif path.suffix in (".ts", ".tsx", ".html") and "static" not in path.parts:
                yield from script_texts(path.read_text("utf-8"))
            elif path.parent.name in _DATA_TEXTS and path.suffix == ".yaml":
                data = yaml.safe_load(path.read_text("utf-8"))
                yield from data_texts(data, _DATA_TEXTS[path.parent.name])


def missing(roots: list[Path]) -> list[tuple[str, ...]]:
    french = catalogue("fr")
    # French sets quotation marks and colons in its own way.
    worded = (each for each in dict.fromkeys(texts(roots)) if re.search('[A-Za-z":]', each[0]))
    return [each for each in worded if not all(map(french.get, each))]


def unused() -> list[str]:
    """French for texts that stand nowhere in the sources."""
    constants, others = set(), []
    for path in (each for root in SOURCES for each in root.rglob("*")):
        if path.suffix == ".py":
            nodes = ast.walk(ast.parse(path.read_text("utf-8")))
            constants |= {each.value for each in nodes if isinstance(each, ast.Constant)}
        elif path.suffix in (".ts", ".tsx", ".yaml", ".toml", ".csv"):
            others.append(path.read_text("utf-8"))
    used, elsewhere = {text for each in texts(SOURCES) for text in each}, "\n".join(others)
    return [text for text in catalogue("fr").keys() - constants - used if text not in elsewhere]


if __name__ == "__main__":
    for entry in missing([Path(word) for word in sys.argv[1:]] or SOURCES):
        one, *many = (json.dumps(text, ensure_ascii=False) for text in entry)
        rest = f'msgid_plural {many[0]}\nmsgstr[0] ""\nmsgstr[1] ""' if many else 'msgstr ""'
        print(f"msgid {one}\n{rest}\n")
