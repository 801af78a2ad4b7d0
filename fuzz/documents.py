"""Mutating YAML and JSON along their schema, since few changes of single bytes get past it."""

import json
import re
from random import Random

import atheris
import yaml
from msgspec import inspect as types

NUMBERS = [0, 1, 2, 3, 5, 10, 11, -1, 0.5, 1e-6, 1e-320, 1e15, 1e308, -1e308, 2**31, 2**63, 10**400]
TEXTS = [
    *("", " ", "null", "no", "1", "1.10", "1e400", "nan", "II", "H", "{0}", "a\nb", "\x00", "\x85"),
    *("é", "\U0001f525", "\ud800", "x" * 1100, "severity", "occurrence", "detection", "rpn"),
    *("severity + occurrence", "S >= 5 and O >= 4", "class = H", "score > 1e308", "2030-02-03"),
]
SYNTAX = [b"&a ", b"*a", b"? ", b"- ", b": ", b"!!binary ", b"|\n", b"---\n", b"[", b"{", b"\xe9"]


def mutator(kind):
    """For documents of the msgspec type `kind`."""
    schema = types.type_info(kind)

    def mutate(data, most, seed):
        pick = Random(seed)
        if pick.random() < 0.1:
            at = pick.randrange(len(data) + 1)
            return (data[:at] + pick.choice(SYNTAX) + data[at:])[:most]
        try:
            tree = yaml.load(data, yaml.CSafeLoader)
            words = re.findall(r'"([\w .]{1,12})"(?!:)', json.dumps(tree, default=str))
        except Exception:
            words = []
        if not words or pick.random() < 0.1:
            return atheris.Mutate(data, most)
        changer = Changer(pick, words)
        for _change in range(pick.randint(1, 3)):
            tree = changer.changed(tree, schema)
        if pick.random() < 0.5:
            return json.dumps(tree, default=str).encode()[:most]
        return yaml.dump(tree, Dumper=yaml.SafeDumper, sort_keys=False).encode()[:most]

    return mutate


class Changer:
    """`words` are the document's own short texts, among them the ids that it refers to."""

    def __init__(self, pick, words):
        self.pick, self.words = pick, words

    def changed(self, node, schema):
        pick = self.pick
        if isinstance(schema, types.UnionType):
            schema = pick.choice(schema.types)
        if isinstance(node, dict) and isinstance(schema, types.StructType):
            present = [each for each in schema.fields if each.encode_name in node]
            field = pick.choice(pick.choice([schema.fields, present or schema.fields]))
            return node | {field.encode_name: self.changed(node.get(field.encode_name), field.type)}
        if node and isinstance(node, dict) and isinstance(schema, types.DictType):
            key = pick.choice(list(node))
            if pick.random() < 0.1:
                return {each: node[each] for each in node if each != key}
            value = self.changed(node[key], schema.value_type)
            return node | {key if pick.random() < 0.8 else self.text(): value}
        if node and isinstance(node, list) and isinstance(schema, types.CollectionType):
            at = pick.randrange(len(node))
            changed = self.changed(node[at], schema.item_type)
            new = pick.choices([[changed], [], [node[at], self.new(schema.item_type)]], [6, 1, 1])
            return node[:at] + new[0] + node[at + 1 :]
        return self.new(schema)

    def new(self, schema):
        pick = self.pick
        few = range(pick.randrange(3))
        match schema if pick.random() > 0.01 else None:
            case types.UnionType():
                return self.new(pick.choice(schema.types))
            case types.StructType():
                chosen = (each for each in schema.fields if each.required or pick.random() < 0.3)
                return {each.encode_name: self.new(each.type) for each in chosen}
            case types.DictType():
                return {self.text(): self.new(schema.value_type) for _each in few}
            case types.CollectionType():
                return [self.new(schema.item_type) for _each in few]
            case types.TupleType():
                return list(map(self.new, schema.item_types))
            case _:
                return self.scalar(schema)

    def scalar(self, schema):
        match schema:
            case types.LiteralType():
                return self.pick.choice(schema.values)
            case types.IntType() | types.FloatType():
                return self.pick.choice(NUMBERS)
            case types.DateType():
                return self.pick.choice(["0001-01-01", "2030-02-03", "9999-12-31"])
            case types.BoolType():
                return self.pick.random() < 0.5
            case types.StrType():
                return self.text()
            case _:
                return self.pick.choice([None, None, None, [], {}, 1, "a"])

    def text(self):
        return self.pick.choice(self.pick.choice([self.words, self.words, TEXTS]))
