"""A SPARQL service or a store as a network's source of facts.

A question goes to it as one query where it can. Otherwise the reasoner runs here, on fetched facts.
"""

from __future__ import annotations

from semnet.errors import NetworkError
from semnet.network import Network, contents_of, reasoner_of
from semnet.nodes import Node, Pattern, Term, age
from semnet.query.asking import in_order
from semnet.query.plan import Beyond
from semnet.rdf.endpoint.answers import Answers
from semnet.rdf.endpoint.catalogue import Catalogue
from semnet.rdf.endpoint.client import Client
from semnet.rdf.endpoint.holdings import Holdings
from semnet.rdf.endpoint.links import Links
from semnet.rdf.endpoint.things import Things
from semnet.rdf.endpoint.wants import Fetcher
from semnet.rdf.frames import Words
from semnet.rdf.importing import take_in
from semnet.rdf.vocabulary import GRANTED, IRI, Vocabulary
from semnet.reasoning.questions import Reasoner
from semnet.schema import Link
from semnet.verdicts import Order, Proof, Verdict, steps_of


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
        self._fetcher = fetcher = Fetcher(client, catalogue, self.holdings)
        self.things = Things(self._contents, client, catalogue, self.holdings, fetcher)
        self.supplied, self.want, self.breadth = fetcher.supplied, fetcher.want, fetcher.breadth
        self.reveal = self.things.reveal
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

    # Questions

    def begin(self, is_question: bool = False) -> None:
        """Start on a new sentence."""
        self._is_question = is_question
        self.client.start_clock()
        for part in (self.holdings, self._fetcher, self.things):
            part.begin()
        self.answers.queries.clear()
        #: For each answer of a question, all of them.
        self._fellows: dict[Term, list[Term]] = {}
        self._asked_of_all: set[tuple[object, ...]] = set()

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
        return next(
            iter([*answering, *self._fetcher.queries[::-1], *[one for one, _ in queries]]), None
        )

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
        if self.things.query and not order and (known := self._without_asking(reasoner, asked)):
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
        is_one_fact = type(asked) is Node and not asked._rule
        verdict = self._fetcher.if_in_hand(lambda: reasoner.ask(asked)) if is_one_fact else None
        if not (verdict and verdict.truth):
            return None
        self._fetcher.queries.append(self.things.query)
        return verdict


def _is_absence(step: Proof) -> bool:
    """A presumption, or a count of nothing."""
    return step.presumed or step.arcs == (("EQUAL", 0), ("TO", 0))
