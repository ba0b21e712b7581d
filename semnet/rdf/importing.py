"""Taking the triples of a document into a network."""

from __future__ import annotations

from typing import Any

from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.network import Network, contents_of
from semnet.nodes import Node
from semnet.rdf import ledger
from semnet.rdf.conventions import outline_as_meant
from semnet.rdf.equality import allow_for_equality
from semnet.rdf.facts import Watcher, believe_facts
from semnet.rdf.formats import Document
from semnet.rdf.frames import Words
from semnet.rdf.mapping import Mapping
from semnet.rdf.ontology import Ontology
from semnet.rdf.saved import Restorer
from semnet.rdf.terms import RdfTerm, Triple


def take_in(
    network: Network,
    document: Document,
    words: Words,
    watched: Watcher = iter,
    is_exported: bool = True,
) -> list[str]:
    """Believe what a document says, all of it or none. The result is notices for the user."""
    contents = contents_of(network)
    with without_collector(), network.transaction():
        triples = list(dict.fromkeys(document.triples))
        written, earlier = ledger.Written(triples), ledger.loads(contents)
        if head := ledger.same_load(earlier, digest := written.digest, document.triples):
            _believe_again(contents, head)
            return earlier[head].notices
        if earlier:
            written = ledger.Written(triples := _with_own_blanks(triples, f"f{len(earlier)}"))
        mapping = Mapping(contents, words, outline_as_meant(triples))
        restorer = Restorer(mapping)
        restorer.restore_individuals()
        ontology = Ontology(mapping)
        beliefs: list[Any] = [()] * len(triples)
        first = len(contents.nodes["M"]) + 1
        mapping.meet_things()
        for at, rules in ontology.rules().items():
            beliefs[at] = [rule.number for rule in rules]
        for at in restorer.positions:
            beliefs[at] = None
        believe_facts(mapping, restorer, beliefs, watched)
        words.teach(mapping.new_frames)
        if is_exported:
            allow_for_equality(network, mapping)
        notices = _notices(document, ontology.unused, len(mapping.outline.unused))
        last = len(contents.nodes["M"])
        load = ledger.Load(
            digest, document.prefixes, first, last, restorer.restored, notices, is_exported
        )
        ledger.keep(contents, load, written, beliefs)
        restorer.finish()
    return notices


def _believe_again(contents: Contents, head: Node) -> None:
    for _, nodes in ledger.entries(contents, head):
        for node in nodes:
            contents.set_belief(node, True)


def _with_own_blanks(triples: list[Triple], suffix: str) -> list[Triple]:
    """Two files share no blank node."""

    def own(term: RdfTerm) -> Any:
        return term + suffix if isinstance(term, str) and term.startswith("_:") else term

    return [(own(subject), predicate, own(value)) for subject, predicate, value in triples]


def _notices(document: Document, unused: int, inner: int) -> list[str]:
    notices = [f"{address} was not fetched." for address in dict.fromkeys(document.unfetched)]
    notices += [
        f"The context {address} was not read, so the keys that only it defines are left out."
        for address in dict.fromkeys(document.unread_contexts)
    ]
    if not document.triples:
        notices.append("It has no triples.")
    if unused:
        axioms = "1 axiom is" if unused == 1 else f"{unused:,} axioms are"
        notices.append(f"{axioms} kept, but not used in full: reasoning covers OWL 2 RL.")
    if inner:
        some = "1 triple" if inner == 1 else f"{inner:,} triples"
        notices.append(
            f"Only direct claims are used, not {some} of statements, references or pages."
        )
    return notices
