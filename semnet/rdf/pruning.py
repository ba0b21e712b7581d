"""Taking out of the ledger what it holds of nodes that are to be erased."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from semnet.contents import Contents
from semnet.nodes import Node
from semnet.rdf import ledger
from semnet.rdf.outline import Outline
from semnet.rdf.terms import Literal, Triple
from semnet.rdf.vocabulary import Vocabulary


def prune(contents: Contents, erased: Collection[Node]) -> list[Node]:
    """Write the ledger anew. The result is the nodes of the old one, which must be erased too."""

    def is_lost(belief: Node) -> bool:
        return belief in erased or any(end in erased for _, end in contents.table.pairs(belief))

    old, vocabulary = list[Node](), Vocabulary(contents)
    for head, load in ledger.loads(contents).items():
        old += [head, *[one for one in contents.table.graph.pred[head] if type(one) is Node]]
        entries = list(ledger.entries(contents, head))
        triples = [triple for triple, _ in entries]
        # A thing's labels go with it. A class or a property stays, even if it was a value too.
        gone = {subject for subject, _, _ in triples if vocabulary.individual(subject) in erased}
        gone -= Outline(triples).terms if gone else set()
        left = [
            (triple, beliefs)
            for triple, beliefs in entries
            if triple[0] not in gone and not any(map(is_lost, beliefs))
        ]
        kept = [triple for triple, _ in left]
        if len(left) < len(entries):
            unused = _prefixes_of(triples, load.prefixes) - _prefixes_of(kept, load.prefixes)
            prefixes = {name: iri for name, iri in load.prefixes.items() if name not in unused}
            # With no digest, the file is read again if it is loaded again.
            load = load._replace(digest="", prefixes=prefixes)
        numbers = [[belief.number for belief in beliefs] for _, beliefs in left]
        ledger.keep(contents, load, kept, [one[0] if len(one) == 1 else one for one in numbers])
    return old


def _prefixes_of(triples: Iterable[Triple], prefixes: dict[str, str]) -> set[str]:
    iris = {term.datatype if isinstance(term, Literal) else term for one in triples for term in one}
    return {name for name, start in prefixes.items() if any(iri.startswith(start) for iri in iris)}
