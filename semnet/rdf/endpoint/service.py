"""A SPARQL service or a store as a network's source of facts.

A question goes to it as one query where it can. Otherwise the reasoner runs here, noting the goals
that the service may have facts for. All of those are fetched at once, and it runs again, until it
wants nothing new. That takes a round for each step of a join, never a request for each row.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import TypeVar

from semnet.errors import NetworkError
from semnet.network import Network, contents_of, reasoner_of
from semnet.nodes import Node, Pairs, Pattern, Term, age
from semnet.query.asking import in_order
from semnet.query.plan import Beyond
from semnet.rdf.endpoint.answers import Answers
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import Client, Row, is_nameable, spelt
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.endpoint.links import Links
from semnet.rdf.endpoint.wants import Want, pattern_of, wants_for
from semnet.rdf.frames import Words
from semnet.rdf.importing import take_in
from semnet.rdf.terms import TYPE, RdfTerm
from semnet.rdf.vocabulary import GRANTED, IRI, Vocabulary
from semnet.reasoning.questions import Reasoner
from semnet.reasoning.values import is_number
from semnet.schema import Link
from semnet.verdicts import Order, Proof, Verdict, steps_of

Result = TypeVar("Result")

#: The most facts on each side of a thing that are fetched in order to describe it.
MOST_ABOUT = 500
_PER_QUERY = 2_000
_FROM_A_VALUE, _FROM_NOTHING = 10, 1e8


class Service:
    def __init__(self, network: Network, client: Client, words: Words) -> None:
        """Learn its words and axioms. The caller has a transaction open."""
        self.client = client
        self._network = network
        self._contents = contents_of(network)
        self._words = words
        # A knowledge base has the terms that were found before, and its rules may speak of them.
        known = [iri for iri, _ in Vocabulary(self._contents).frames() if iri]
        self.catalogue = catalogue = Catalogue(client, known)
        self.holdings = Holdings(self._contents, catalogue, words)
        self.answers = Answers(self._contents.table, client, catalogue, self.holdings)
        self._links = Links(client, catalogue)
        client.start_clock()
        schema = catalogue.schema()
        self.notices = take_in(network, schema, words, is_exported=False) if schema.triples else []
        if not catalogue.terms() and not schema.triples:
            self.notices.append("It has no triples.")
        if catalogue.has_same_as():
            self.notices.append("Its owl:sameAs links are not followed.")
        self._offers: list[Node] = []
        self.offer()
        self._wanted: dict[Want, None] = {}
        self._examples: dict[str, list[Row]] = {}
        self.begin()

    # Classes and properties

    def has_more_to_offer(self) -> bool:
        """Whether terms were found that the network lacks, or has lost in a rollback."""
        is_lost = bool(self._offers) and self._offers[-1] not in self._contents.table.terms
        return is_lost or len(self._offers) < self.catalogue.size

    def offer(self) -> None:
        """Give each term a frame, and note that it has facts, so that its words are in use."""
        contents, catalogue, vocabulary = self._contents, self.catalogue, Vocabulary(self._contents)
        name = self.client.name
        source = vocabulary.individual(name) or contents.make(
            "B", (("ENDPOINT", name), (IRI, name))
        )
        terms = catalogue.terms()
        new = [one.iri for one in terms if not vocabulary.frame(*one)]
        mapping = self.holdings.mapping(catalogue.labels_of(new))
        mapping.outline.with_literals |= catalogue.datatypes
        offers = []
        for iri, is_class in terms:
            catalogue.add(iri, frame := mapping.frame(iri, is_class))
            offers.append(
                contents.unique((("OFFERS", contents.unique(frame.filled(source, source))),))
            )
            contents.set_belief(offers[-1], True)
            contents.unique(((GRANTED, offers[-1]),))
        self._words.teach(mapping.new_frames)
        self._offers = sorted(offers, key=age)

    def links(self) -> list[Link]:
        return self._links.all()

    def begin(self, is_question: bool = False) -> None:
        """Start on a new sentence."""
        self._is_question = is_question
        self.client.start_clock()
        self.holdings.begin()
        self.answers.queries.clear()
        self._fetches: list[str] = []
        #: The look-up of names, if it brought values too.
        self._looked_up = ""
        #: Remarks on the sentence in hand.
        self.notes: list[str] = []
        self._fetched: set[Want] = set()
        self._named: list[str] = []
        #: For each answer of a question, all of them.
        self._fellows: dict[Term, list[Term]] = {}
        self._asked_of_all: set[tuple[object, ...]] = set()
        self._about: list[Row] | None = None
        #: The latest fact of each kind. While backtracking has not undone it, the others stand.
        self._last_fetched: list[Node] = []
        self._last_revealed: list[Node] = []

    # Names

    def look_up(
        self, names: Sequence[str], nouns: Iterable[str] = (), is_thorough: bool = False
    ) -> None:
        """Make the individuals that have one of these names, with their classes.

        Their values for any of the nouns come too, which is often all that a question wants.
        """
        catalogue = self.catalogue
        if not (ways := catalogue.named(names, is_thorough)):
            return
        valued = [iri for noun in nouns for iri in catalogue.with_values(noun)]
        rows = self.client.select("spo", f"{' UNION '.join(ways)}\n{catalogue.about(valued)}")
        query, subjects = self.client.latest, sorted({str(row["s"]) for row in rows})
        subjects = [one for one in subjects if not self._is_term(one)]
        rows = sorted([row for row in rows if "o" in row and row["s"] in subjects], key=_by_triple)
        labels = [
            {"s": x["s"], "by": x["p"], "label": x["o"]} for x in rows if x["p"] in catalogue.labels
        ]
        rows = [row for row in rows if row["p"] == TYPE or row["p"] in valued]
        things = [row["o"] for row in rows if row["p"] != TYPE and isinstance(row["o"], str)]
        mapping = self.holdings.mapping(labels + catalogue.labels_of(things))
        for subject in [*subjects, *things]:
            mapping.term(subject)
        named = list(filter(is_nameable, subjects))
        self._named += named
        self._last_fetched = self.holdings.take(rows, mapping=mapping)[-1:]
        if any(row["p"] != TYPE for row in rows):
            self._fetched.update(product(named, valued, [None]))
            self._looked_up = query

    def illustrate(self, nouns: Iterable[str]) -> None:
        """Believe one fact of each property with such a noun, to show what its values are."""
        ends = self._contents.table.ends
        for noun in nouns:
            newest = ends(noun, "CLASS-")[-1:]
            if (
                newest
                and newest[0] in self.holdings.facts
                and is_number(ends(newest[0], "MEMBER")[0])
            ):
                continue
            for iri in self.catalogue.with_values(noun):
                if iri not in self._examples:
                    self._examples[iri] = self._labelled([self.catalogue.examples[iri]])
                self.holdings.take(self._examples[iri])

    def reveal(self) -> None:
        """Believe what is said of the things that the sentence names."""
        if not self._named or self._stand(self._last_revealed):
            return
        if self._about is None:
            self._about = self._neighbours()
        whole = [] if self.notes else self._named
        self._last_revealed = self.holdings.take(self._about, whole)[-1:]

    def _neighbours(self) -> list[Row]:
        ways: list[str] = []
        for iri, (own, other) in product(
            map(spelt, dict.fromkeys(self._named)), [("s", "o"), ("o", "s")]
        ):
            triple = "?s ?p ?o".replace(f"?{own}", iri)
            found = f"SELECT ?p ?{other} {{ {triple} }} LIMIT {MOST_ABOUT + 1}"
            ways.append(f"{{ {{ {found} }} BIND({iri} AS ?{own}) BIND({len(ways)} AS ?part) }}")
        found_rows = self.client.select([*"spo", "part"], "\nUNION ".join(ways))
        rows = self._labelled(sorted(found_rows, key=_by_triple))
        sizes = Counter([row["part"] for row in rows if "part" in row])
        if max(sizes.values(), default=0) > MOST_ABOUT:
            self.notes.append(
                f"Of the {self.client.kind}'s facts about a thing, I looked at only {MOST_ABOUT}."
            )
        return rows

    # Questions

    def ask(self, asked: Node | Pattern, order: Order | None = None) -> Verdict:
        reasoner = reasoner_of(self._network)
        reasoner.check(asked)
        verdict = None if order else self._of_one_answer(reasoner, asked)
        verdict = verdict or self._verdict(reasoner, asked, order)
        if len(verdict.answers) > 1:
            for variable in verdict.answers[0]:
                column = list(dict.fromkeys([answer[variable] for answer in verdict.answers]))
                if len(column) > 1 and type(column[0]) is Node:
                    self._fellows |= dict.fromkeys(column, column)
        return verdict

    def query(self) -> str | None:
        """The SPARQL that answered the sentence: the last to find anything, or else the first.

        Where the reasoner did the work, it is the last of the queries that fetched its facts.
        """
        queries = self.answers.queries
        answering = [query for query, has_rows in queries if has_rows][::-1]
        return next(iter([*answering, *self._fetches[::-1], *[one for one, _ in queries]]), None)

    def _of_one_answer(self, reasoner: Reasoner, asked: Node | Pattern) -> Verdict | None:
        """A grammar may ask the same of each answer in turn, so fetch it for all of them."""
        arcs = self._contents.table.pairs(asked)
        things = [end for _, end in arcs if type(end) is Node and end.kind != "V"]
        if len(things) != 1 or things[0] not in self._fellows or "EQUAL" in dict(arcs):
            return None
        fellows = self._fellows[things[0]]
        key = id(fellows), *[arc for arc in arcs if arc[1] is not things[0]]
        if key not in self._asked_of_all:
            self._asked_of_all.add(key)
            known = [one for one in fellows if one in self._contents.table.terms]
            alike = [
                Pattern([(at, one if end is things[0] else end) for at, end in arcs])
                for one in known
            ]
            self.supplied(lambda: list(map(reasoner.ask, alike)))
        return self.supplied(lambda: reasoner.ask(asked))

    def _verdict(self, reasoner: Reasoner, asked: Node | Pattern, order: Order | None) -> Verdict:
        if self._looked_up and not order and (known := self._without_asking(reasoner, asked)):
            return known
        try:
            verdict = self.answers.verdict(reasoner, asked, order)
            if not self._is_question:
                steps_of(verdict.proofs)  # "Forget that ..." looks among the beliefs for its facts.
        except Beyond:
            verdict = in_order(self.supplied(lambda: reasoner.ask(asked)), order)
            if any(map(_is_absence, steps_of(verdict.proofs))):
                self.answers.has_presumed = True
                self._check_range(verdict)
        return verdict

    def _check_range(self, verdict: Verdict) -> None:
        """With no fact to find a value by, the reasoner tries only the things that are in hand."""
        for answer, proof in zip(verdict.answers, verdict.proofs, strict=False):
            stated = [step.arcs for step in proof.steps if step.holds or step.by]
            found = {end for arcs in stated for _, end in arcs}
            if any(type(one) is Node and one not in found for one in answer.values()):
                raise NetworkError(
                    f"the {self.client.kind} has too many things to go through; name their kind"
                )

    def _without_asking(self, reasoner: Reasoner, asked: Node | Pattern) -> Verdict | None:
        """A question of one fact, if the look-up of names has brought all that it wants."""
        if type(asked) is not Node or asked._rule or not self._stand(self._last_fetched):
            return None
        self._wanted.clear()
        verdict = reasoner.ask(asked)
        if self._wanted or not verdict.truth:
            return None
        self._fetches.append(self._looked_up)
        return verdict

    def supplied(self, work: Callable[[], Result]) -> Result:
        """Do some reasoning again and again, until it has all the facts that it wants."""
        if not self._stand(self._last_fetched):
            self._fetched.clear()
        while True:
            self._wanted.clear()
            result = work()
            if not self._wanted:
                return result
            self._fetch(list(self._wanted))

    def want(self, goal: Pairs) -> None:
        for want in wants_for(goal, self.catalogue, self.holdings):
            subject, predicate, value = want
            wider = (
                want,
                (None, predicate, value),
                (subject, predicate, None),
                (None, predicate, None),
            )
            if self._fetched.isdisjoint(wider):
                self._wanted[want] = None

    def breadth(self, goal: Pairs) -> float:
        wants = list(wants_for(goal, self.catalogue, self.holdings))
        is_open = any(s is None and (o is None or p == TYPE) for s, p, o in wants)
        return _FROM_NOTHING if is_open else _FROM_A_VALUE * bool(wants)

    def _fetch(self, wants: list[Want]) -> None:
        facts = self.holdings.facts
        for at in range(0, len(wants), _PER_QUERY):
            before = len(facts)
            rows = self.client.select("spo", pattern_of(wants[at : at + _PER_QUERY]))
            self._fetches.append(self.client.latest)
            self.holdings.take(self._labelled(sorted(rows, key=_by_triple)))
            if len(facts) > before:
                self._last_fetched = [next(reversed(facts))]
            if len(facts) > self.client.most_rows:
                raise self.client.too_much()
        self._fetched.update(wants)

    def _labelled(self, rows: list[Row]) -> list[Row]:
        """Rows of s, p and o, and then rows of their labels."""
        things = [row[end] for row in rows for end in ("s" if row["p"] == TYPE else "so")]
        return rows + self.catalogue.labels_of(things)

    def _stand(self, facts: list[Node]) -> bool:
        return any(fact in self._contents.table.terms and fact._believed for fact in facts)

    def _is_term(self, iri: RdfTerm) -> bool:
        return any(Vocabulary(self._contents).frame(str(iri), kind) for kind in (True, False))


def _is_absence(step: Proof) -> bool:
    """A presumption, or a count of nothing."""
    return step.presumed or step.arcs == (("EQUAL", 0), ("TO", 0))


def _by_triple(row: Row) -> tuple[bool, str, str, str]:
    return row["p"] != TYPE, str(row["s"]), str(row["p"]), str(row.get("o"))
