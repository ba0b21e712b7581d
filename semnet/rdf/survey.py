"""The Links of the graphs that were loaded, from all of their facts; and those of a service."""

from __future__ import annotations

from collections.abc import Iterable

from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.nodes import Node, Term
from semnet.query.extents import Row, Shape, candidates_for, rows_of
from semnet.rdf.frames import OBJECT, SUBJECT, Frame
from semnet.rdf.vocabulary import Vocabulary
from semnet.reasoning.relations import Relation
from semnet.reasoning.rulebook import Rulebook
from semnet.schema import TEXT, Kind, Link, kind_of_value, links_among


def survey(contents: Contents, book: Rulebook) -> tuple[list[Link], set[Kind]]:
    """Also every kind of thing that there is."""
    table = contents.table

    def facts(frame: Frame, *ends: str) -> list[Row]:
        labels = {end: label for label, end in frame.arcs}
        words = tuple([arc for arc in frame.arcs if arc[1] not in ends])
        shape = Shape(words, tuple([labels[end] for end in ends]))
        rows = rows_of(table, shape, candidates_for(table, shape))
        # "Is the mother of" has the arcs of the class "mother", and one more.
        return [row for row in rows if len(ends) == 2 or len(table.pairs(row[-1])) == 2]

    def kind(term: Term) -> Kind:
        return kinds.get(term, frozenset()) if type(term) is Node else kind_of_value(term)

    frames = dict.fromkeys([frame for _, frame in Vocabulary(contents).frames()])
    kinds: dict[Term, Kind] = dict.fromkeys(table.starts("TEXT"), TEXT)
    links: list[Link] = []
    with without_collector():
        for frame in frames:
            if frame.is_class and frame.noun:
                own = frozenset([frame.noun])
                for thing, _ in facts(frame, SUBJECT):
                    kinds[thing] = kinds[thing] | own if thing in kinds else own
        for frame in frames:
            if not frame.is_class:
                rows = facts(frame, SUBJECT, OBJECT)
                links += links_among(frame.arcs, [(x, kind(x), y, kind(y)) for x, y, _ in rows])
    links += contents.source.links() if contents.source else []
    return _with_renamed(links, frames, book), set(kinds.values())


def _with_renamed(links: list[Link], frames: Iterable[Frame], book: Rulebook) -> list[Link]:
    """A property that has no facts may have those of an inverse, or of a narrower one."""
    known: dict[Relation, list[Link]] = {}
    for link in links:
        known.setdefault(_relation(Frame(link.arcs)), []).append(link)
    for frame in frames:
        if not frame.is_class and (relation := _relation(frame)) not in known:
            for source in sorted(book.sources(relation), key=repr):
                links += [one._replace(arcs=frame.arcs) for one in known.get(source, ())]
                links += [
                    Link(frame.arcs, one.value, one.subject, one.facts, one.values, one.subjects)
                    for one in known.get(source.converse(), ())
                ]
    return links


def _relation(frame: Frame) -> Relation:
    labels = {end: label for label, end in frame.arcs}
    fixed = frozenset([arc for arc in frame.arcs if arc[1] not in (SUBJECT, OBJECT)])
    return Relation(labels[SUBJECT], labels[OBJECT], fixed)
