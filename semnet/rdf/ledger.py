"""The triples of each loaded file, as they were written, and the beliefs that they became.

A proposition does not say which of several spellings or properties it came from, and many triples
become no proposition at all. So the triples are kept as text, which is small beside their nodes.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from semnet.contents import Contents
from semnet.nodes import Node
from semnet.rdf.terms import Literal, Triple

_PER_NODE = 20_000
_OF_JSON = "json:"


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


class Written:
    """Triples as the ledger will hold them."""

    def __init__(self, triples: Sequence[Triple]) -> None:
        parts = [triples[at : at + _PER_NODE] for at in range(0, len(triples), _PER_NODE)]
        self.texts = [json.dumps(part, check_circular=False) for part in parts]

    @property
    def digest(self) -> str:
        return _OF_JSON + hashlib.sha256("".join(self.texts).encode()).hexdigest()


def same_load(earlier: dict[Node, Load], digest: str, triples: Sequence[Triple]) -> Node | None:
    """Older knowledge bases have digests of another kind, which is slower to make."""
    digests = [digest]
    if not all(load.digest.startswith(_OF_JSON) for load in earlier.values()):
        digests.append(hashlib.sha256(ascii(triples).encode()).hexdigest())
    return next((head for head, load in earlier.items() if load.digest in digests), None)


def keep(
    contents: Contents, load: Load, triples: Sequence[Triple] | Written, beliefs: Sequence[Any]
) -> None:
    """A triple's beliefs are a list of node numbers, or one number, or None to leave it out."""
    head = contents.make("M", (("LOAD", json.dumps(load)),))
    for at, text in enumerate(
        (triples if isinstance(triples, Written) else Written(triples)).texts
    ):
        numbers = json.dumps(beliefs[at * _PER_NODE : (at + 1) * _PER_NODE])
        contents.make("M", (("PART-OF-LOAD", head), ("TRIPLES", f"[{text}, {numbers}]")))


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
