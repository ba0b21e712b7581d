"""The things that a sentence names: finding them, and what is said of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product

from semnet.contents import Contents
from semnet.nodes import Node
from semnet.rdf.endpoint.catalogue import Catalogue, in_order
from semnet.rdf.endpoint.client import Client, Row, is_nameable, spelt
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.endpoint.wants import Fetcher
from semnet.rdf.terms import TYPE
from semnet.rdf.vocabulary import Vocabulary
from semnet.reasoning.values import is_number

#: The most facts on each side of a thing that are fetched in order to describe it.
MOST_ABOUT = 500


class Things:
    def __init__(
        self,
        contents: Contents,
        client: Client,
        catalogue: Catalogue,
        holdings: Holdings,
        fetcher: Fetcher,
    ) -> None:
        self._table = contents.table
        self._vocabulary = Vocabulary(contents)
        self._client = client
        self._catalogue = catalogue
        self._holdings = holdings
        self._fetcher = fetcher
        self._examples: dict[str, list[Row]] = {}
        self.begin()

    def begin(self) -> None:
        #: Remarks on the sentence in hand.
        self.notes: list[str] = []
        #: The query that looked up its names, if that brought values too.
        self.query = ""
        self._named: list[str] = []
        self._about: list[Row] | None = None
        self._last_revealed: list[Node] = []

    def look_up(
        self,
        names: Sequence[str],
        nouns: Iterable[str] = (),
        is_thorough: bool = False,
        parts: Iterable[str] = (),
    ) -> None:
        """Make the individuals that have one of these names, with their classes.

        Their values for any of the nouns come too, which is often all that a question wants.
        So do some that have one of the `parts` in a name.
        """
        catalogue = self._catalogue
        if not (ways := catalogue.named(names, is_thorough) + catalogue.partly_named(parts)):
            return
        valued = [iri for noun in nouns for iri in catalogue.with_values(noun)]
        rows = self._client.select("spo", f"{' UNION '.join(ways)}\n{catalogue.about(valued)}")
        query, found = self._client.latest, sorted({str(row["s"]) for row in rows})
        subjects = dict.fromkeys([iri for iri in found if not self._is_term(iri)])
        rows = in_order([row for row in rows if "o" in row and row["s"] in subjects])
        facts = [row for row in rows if row["p"] == TYPE or row["p"] in valued]
        others = [row["o"] for row in facts if row["p"] != TYPE and isinstance(row["o"], str)]
        labels = [{"s": row["s"], "by": row["p"], "label": row["o"]} for row in rows]
        labels = [row for row in labels if row["by"] in catalogue.labels]
        mapping = self._holdings.mapping(labels + catalogue.labels_of(others))
        for iri in [*subjects, *others]:
            mapping.term(iri)
        self._named += (named := list(filter(is_nameable, subjects)))
        believed = self._holdings.take(facts, mapping=mapping)
        if any(row["p"] != TYPE for row in facts):
            self._fetcher.note(product(named, valued, [None]), believed)
            self.query = query

    def illustrate(self, nouns: Iterable[str]) -> None:
        """Believe one fact of each property with such a noun, to show what its values are."""
        for noun in nouns:
            for iri in () if self._has_number_for(noun) else self._catalogue.with_values(noun):
                if iri not in self._examples:
                    self._examples[iri] = self._catalogue.with_labels(
                        [self._catalogue.examples[iri]]
                    )
                self._holdings.take(self._examples[iri])

    def reveal(self) -> None:
        """Believe what is said of the things that the sentence names."""
        if not self._named or self._holdings.stand(self._last_revealed):
            return
        if self._about is None:
            self._about = self._neighbours()
        whole = [] if self.notes else self._named
        self._last_revealed = self._holdings.take(self._about, whole)[-1:]

    def _neighbours(self) -> list[Row]:
        ways: list[str] = []
        for iri, (own, other) in product(
            map(spelt, dict.fromkeys(self._named)), [("s", "o"), ("o", "s")]
        ):
            triple = "?s ?p ?o".replace(f"?{own}", iri)
            found = f"SELECT ?p ?{other} {{ {triple} }} LIMIT {MOST_ABOUT + 1}"
            ways.append(f"{{ {{ {found} }} BIND({iri} AS ?{own}) BIND({len(ways)} AS ?part) }}")
        found_rows = self._client.select([*"spo", "part"], "\nUNION ".join(ways))
        rows = self._catalogue.with_labels(found_rows)
        sizes = Counter([row["part"] for row in rows if "part" in row])
        if max(sizes.values(), default=0) > MOST_ABOUT:
            self.notes.append(
                f"Of the {self._client.kind}'s facts about a thing, I looked at only {MOST_ABOUT}."
            )
        return rows

    def _has_number_for(self, noun: str) -> bool:
        newest = next(reversed(self._table.ends(noun, "CLASS-")), None)
        return newest in self._holdings.facts and is_number(self._table.end(newest, "MEMBER"))

    def _is_term(self, iri: str) -> bool:
        return any(self._vocabulary.frame(iri, is_class) for is_class in (True, False))
