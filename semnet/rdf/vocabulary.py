"""What each IRI stands for. It is all in the network, so a knowledge base keeps it."""

from __future__ import annotations

from collections.abc import Iterator

from semnet.contents import Contents
from semnet.nodes import Node, Term
from semnet.rdf.frames import Frame

IRI = "IRI"
#: Marks a belief that only spells out what words mean, and is not worth saying.
GRANTED = "GRANTED"


class Vocabulary:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._ends = contents.table.ends

    def individual(self, iri: str) -> Term:
        """Its node, or None."""
        for node in self._ends(iri, "IRI-"):
            return next(iter(self._ends(node, "DENOTES")), node)
        return None

    def iri(self, node: Term) -> str | None:
        for holder in (node, *self._ends(node, "DENOTES-")):
            for iri in self._ends(holder, IRI):
                return str(iri)
        return None

    def adopt(self, iri: str, node: Term) -> None:
        """Give an IRI to an individual that was told of before."""
        self._contents.unique(((IRI, iri), ("DENOTES", node)))

    def frame(self, iri: str, is_class: bool) -> Frame | None:
        for node in self._ends(iri, "CLASS-IRI-" if is_class else "PROPERTY-IRI-"):
            return Frame.loads(str(self._ends(node, "FRAME")[0]))
        return None

    def define(self, iri: str, frame: Frame) -> Node:
        label = "CLASS-IRI" if frame.is_class else "PROPERTY-IRI"
        return self._contents.unique(((label, iri), ("FRAME", frame.dumps())))

    def frames(self) -> Iterator[tuple[str, Frame]]:
        """Every class and property, oldest first."""
        table = self._contents.table
        for node in table.starts("FRAME"):
            (_, iri), (_, text) = table.pairs(node)
            yield str(iri), Frame.loads(str(text))
