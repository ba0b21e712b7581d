"""Which kinds of thing a source's properties link, going by a sample of each. See semnet.schema."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semnet.rdf.endpoint import survey
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import Client
from semnet.rdf.terms import Literal, RdfTerm, value_of
from semnet.schema import Kind, Link, kind_of_value, links_among

#: The most triples of one property that are looked at, and of all those that are new together.
_OF_EACH, _OF_ALL = 200, 20_000


class Links:
    def __init__(self, client: Client, catalogue: Catalogue) -> None:
        self._client = client
        self._catalogue = catalogue
        self._pairs: dict[str, list[tuple[RdfTerm, RdfTerm]]] = {}
        self._classes: dict[RdfTerm, set[str]] = {}
        self._links: list[Link] = []
        #: How many frames there were when those were worked out.
        self._frames = -1

    def all(self) -> list[Link]:
        frames = self._catalogue.frames
        if self._frames != len(frames):
            self._sample([iri for iri, is_class in frames if not (is_class or iri in self._pairs)])
            self._links, self._frames = list(self._among_samples()), len(frames)
        return self._links

    def _sample(self, properties: Sequence[str]) -> None:
        """The classes that it meets are noted, so that they have their nouns the next time."""
        if not properties:
            return
        self._client.start_clock()
        size = max(min(_OF_EACH, _OF_ALL // len(properties)), 1)
        pairs: dict[str, dict[tuple[RdfTerm, RdfTerm], None]] = {iri: {} for iri in properties}
        met = []
        rows = survey.typed_examples(self._client, properties, size, self._catalogue.things)
        for row in sorted(rows, key=str):
            pairs[str(row["p"])][row["s"], row["o"]] = None
            for end in "so":
                kinds = survey.iris_among([row[kind] for kind in [f"{end}_class"] if kind in row])
                self._classes.setdefault(row[end], set()).update(kinds)
                met += [survey.Used(iri, True) for iri in kinds]
        self._pairs |= {iri: list(some) for iri, some in pairs.items()}
        self._catalogue.note(met)

    def _among_samples(self) -> Iterator[Link]:
        for iri, pairs in self._pairs.items():
            facts = [(s, self._kind(s), o, self._kind(o)) for s, o in pairs]
            yield from links_among(self._catalogue.frames[iri, False].arcs, facts)

    def _kind(self, term: RdfTerm) -> Kind:
        if isinstance(term, Literal):
            return kind_of_value(value_of(term))
        frames = [self._catalogue.frames.get((iri, True)) for iri in self._classes[term]]
        return frozenset([frame.noun for frame in frames if frame and frame.noun])
