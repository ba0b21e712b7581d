"""The triples of each loaded file, as they were written, and the beliefs that they became.

A proposition does not say which of several spellings or properties it came from, and many triples
become no proposition at all. So the triples are kept as text, which is small beside their nodes.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from semnet.contents import Contents
from semnet.nodes import Node
from semnet.rdf.terms import Literal, Triple

_PER_NODE = 20_000


class Load(NamedTuple):
    digest: str
    prefixes: dict[str, str]
    #: The numbers of the first and the last molecular node that it made.
    first: int
    last: int
    #: Those among them that were told before the network was saved.
    told: list[int]
    notices: list[str]
    #: False for the axioms of a service, which are not the network's own.
    is_exported: bool


def keep(contents: Contents, load: Load, triples: Sequence[Triple], beliefs: Sequence[Any]) -> None:
    """A triple's beliefs are a list of node numbers, or one number, or None to leave it out."""
    head = contents.make("M", (("LOAD", json.dumps(load)),))
    for at in range(0, len(triples), _PER_NODE):
        part = triples[at : at + _PER_NODE], beliefs[at : at + _PER_NODE]
        text = json.dumps(part, check_circular=False)
        contents.make("M", (("PART-OF-LOAD", head), ("TRIPLES", text)))


def loads(contents: Contents) -> dict[Node, Load]:
    table = contents.table
    heads = [node for node in table.starts("LOAD") if type(node) is Node]
    return {node: Load(*json.loads(str(table.ends(node, "LOAD")[0]))) for node in heads}


def entries(contents: Contents, head: Node) -> Iterator[tuple[Triple, list[Node]]]:
    ends, nodes = contents.table.ends, contents.nodes["M"]
    for part in ends(head, "PART-OF-LOAD-"):
        triples, beliefs = json.loads(str(ends(part, "TRIPLES")[0]))
        for (subject, predicate, value), numbers in zip(triples, beliefs, strict=True):
            if numbers is not None:
                triple = subject, predicate, value if type(value) is str else Literal(*value)
                numbers = numbers if type(numbers) is list else [numbers]
                yield triple, [nodes[number - 1] for number in numbers]
