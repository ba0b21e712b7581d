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
            return node
        for link in self._ends(iri, "ADOPTED-IRI-"):
            return self._ends(link, "DENOTES")[0]
        return None

    def iri(self, node: Term) -> str | None:
        for iri in self._ends(node, IRI):
            return str(iri)
        for link in self._ends(node, "DENOTES-"):
            return str(self._ends(link, "ADOPTED-IRI")[0])
        return None

    def adopt(self, iri: str, node: Term) -> None:
        """Give an IRI to an individual that was told of. A grammar still sees it as told."""
        self._contents.unique((("ADOPTED-IRI", iri), ("DENOTES", node)))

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
