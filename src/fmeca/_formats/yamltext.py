"""Writing JSON data as YAML for people and git: one field to a line, in a stable order."""

import json
import re
from collections.abc import Iterator
from typing import Any

_PLAIN = re.compile(r"[^\W\d][\w .()/%+'’-]*(?<! )")
_PLAIN_IN_BLOCK = re.compile(r"[^\W\d][\w .,;()/%+'’<>=-]*(?<! )")
_SPECIAL_WORDS = frozenset(("null", "true", "false", "yes", "no", "on", "off", "y", "n"))
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_LONGEST_SIMPLE_KEY = 500


def yaml_text(data: dict[str, Any], inline: frozenset[str] = frozenset()) -> str:
    """Any YAML reader gets the same data back. Fields named in `inline` stand on one line."""
    return "\n".join(_block(data, "", inline)) + "\n"


def _block(data: dict[str, Any], indent: str, inline: frozenset[str]) -> Iterator[str]:
    for key, value in data.items():
        name = _scalar(key, _PLAIN)
        if len(name) > _LONGEST_SIMPLE_KEY:
            yield f"{indent}? {name}"
            name = ""
        head = f"{indent}{name}:"
        if not isinstance(value, dict | list | tuple):
            yield f"{head} {_scalar(value, _PLAIN_IN_BLOCK)}"
        elif isinstance(value, dict) and value and key not in inline:
            yield head
            yield from _block(value, indent + "  ", inline)
        elif not isinstance(value, dict) and any(isinstance(each, dict) for each in value):
            yield head
            for each in value:
                rows = [] if key in inline else list(_block(each, indent + "    ", inline))
                yield f"{indent}  - {rows[0].lstrip() if rows else _flow(each)}"
                yield from rows[1:]
        else:
            yield f"{head} {_flow(value)}"


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ((_scalar(key, _PLAIN), _flow(each)) for key, each in value.items())
        return (
            "{"
            + ", ".join(f"{'? ' * (len(k) > _LONGEST_SIMPLE_KEY)}{k}: {v}" for k, v in pairs)
            + "}"
        )
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    return _scalar(value, _PLAIN)


def _scalar(value: Any, plain: re.Pattern[str]) -> str:
    if isinstance(value, float):
        text = repr(value)
        # YAML 1.1 readers take 1e-06 for text, but 1.0e-06 for a number.
        return text.replace("e", ".0e") if "." not in text else text
    if not isinstance(value, str):
        return json.dumps(value)
    if plain.fullmatch(value) and value.lower() not in _SPECIAL_WORDS:
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", quoted)
