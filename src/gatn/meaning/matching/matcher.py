"""Which parts of a question need a match. One is found at a time, and the question is then composed
again, since "the zone" means something else once a source is known to have zones."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator

from gatn.meaning.draft import Draft
from gatn.meaning.frames import frame_of
from gatn.meaning.knowledge import Knowledge, is_variable
from gatn.meaning.matching import fit, names
from gatn.meaning.matching.bridges import Bridge, Match, Matches, Naming, Unit
from gatn.meaning.matching.likeness import lemma
from gatn.meaning.matching.parties import is_we, parties_of
from gatn.meaning.matching.paths import Finder
from gatn.meaning.matching.qualities import Qualities
from gatn.meaning.matching.relations import Relations
from gatn.meaning.messages import Refusal
from gatn.meaning.phrases import NounPhrase, has_denial, walk
from gatn.meaning.things import is_attribute
from semnet import Node
from semnet.nodes import Term, age
from semnet.schema import NUMBER

_MOST_MATCHES = 12
#: So many choices in all are followed up, to see whether the rest of the question settles a tie.
_MOST_TRIED = 8


class Matcher:
    def __init__(self, k: Knowledge, sketch: Callable[[], Draft]) -> None:
        self._k = k
        self._sketch = sketch
        self._age = len(k.table.terms)
        self._finder = Finder(k)
        self._ends = self._finder.ends
        self._qualities, self._relations = Qualities(self._finder), Relations(self._finder)
        self._tries = _MOST_TRIED

    def matches(self) -> Matches:
        """It leaves the network as it was."""
        try:
            return self._completed({})
        except Refusal:
            return Matches()
        finally:
            self._k.afresh()

    def _completed(self, found: dict[Hashable, Match]) -> Matches:
        """`found` has the matches so far, each by the part of the question that it is for."""
        k = self._k
        while len(found) < _MOST_MATCHES:
            with k.supposing():
                Matches(tuple(found.values())).take_effect(k)
                d = self._sketch()
                k.retract([fact for fact in d.granted if age(fact) >= self._age])
                nodes = {self._outline(node): node for node in d.propositions}
                unfit = [
                    nodes[key] for key in nodes if not (key in found or self._fits(nodes[key]))
                ]
                new = (one for one in self._candidates(d, unfit) if one[0] not in found)
                if (latest := next(new, None)) is None:
                    linking = [frame_of(k.arcs(one)) for one in unfit if parties_of(k, one)[1:]]
                    misfits = list(filter(k.frames.is_complete, linking))
                    return Matches(tuple(found.values()), misfits, is_whole=not unfit)
            part, match = latest
            if match.is_tie and not isinstance(match, Unit):
                return self._settled(found, part, match)
            found = {**found, part: match}
        return Matches()

    def _settled(
        self, found: dict[Hashable, Match], part: Hashable, tie: Bridge | Naming
    ) -> Matches:
        """A museum is not born, so of Claude Monet and the Musée Monet, only one is meant."""
        choices = tie.each()
        self._tries -= len(choices)
        tried = [self._completed({**found, part: one}) for one in choices if self._tries >= 0]
        whole = [one for one in tried if one.is_whole]
        best = [one for one in whole if one.length == min([one.length for one in whole])]
        if len(best) == 1:
            return best[0]
        # There is no use in asking if the answer would be "I don't know" either way.
        return (
            Matches(is_whole=True, tie=tie)
            if whole or not tried
            else Matches(misfits=tried[0].misfits)
        )

    def _fits(self, node: Node) -> bool:
        return fit.fits(self._k, self._ends, node)

    def _outline(self, node: Node) -> Hashable:
        """What is the same in a proposition each time that the question is composed."""

        def outline(x: Term) -> Hashable:
            return (self._k.end(x, "SORT"), *self._ends.named(x)) if is_variable(x) else x

        return tuple([(label, outline(end)) for label, end in self._k.arcs(node)])

    def _candidates(self, d: Draft, unfit: list[Node]) -> Iterator[tuple[Hashable, Match]]:
        yield from ((one.key, one) for one in names.namings(d, self._finder, unfit))
        yield from ((one, one) for one in self._units(d))
        for node, bridge in self._bridges(d, unfit):
            if bridge and bridge.ways and self._lasts(bridge):
                yield self._outline(node), bridge._replace(is_numeric=self._is_numeric(bridge))

    def _lasts(self, bridge: Bridge) -> bool:
        """A service's things are gone with the transaction that fetched them."""
        every = [bridge.conclusion, *[arcs for way in bridge.ways for arcs in way]]
        return all(age(end) < self._age for arcs in every for _, end in arcs)

    def _is_numeric(self, bridge: Bridge) -> bool:
        member = dict(bridge.conclusion).get("MEMBER")
        places = [(arcs, at) for arcs in bridge.ways[0] for at, end in arcs if end is member]
        return any(self._ends.at(*place).kinds == {NUMBER} for place in places)

    def _units(self, d: Draft) -> Iterator[Unit]:
        """Money, or what a property names: costInCredits. Metres may not be a height's unit."""
        numeric = [step for step in self._finder.atlas.steps if NUMBER in step.back.moves]
        named = {lemma(step.words[-1]) for step in numeric if step.words[1:]}
        for one in walk(d.utterance):
            noun = one.head if isinstance(one, NounPhrase) and one.kind == "COUNT" else ""
            is_unit = lemma(noun) in named or self._finder.thesaurus.is_marked(noun, "MONEY")
            if is_unit and not self._k.frames.has_word("CLASS", noun):
                yield Unit(noun)

    def _bridges(self, d: Draft, unfit: list[Node]) -> Iterator[tuple[Node, Bridge | None]]:
        """Nouns come first, as they say what kinds of thing the rest is about."""
        k, qualities = self._k, self._qualities
        single = [node for node in unfit if len(parties_of(k, node)) == 1]
        nouns = [node for node in single if k.has(node, "MEMBER")]
        owned = [node for node in unfit if k.has(node, "MEMBER") and node not in single]
        adjectives = [node for node in single if k.has(node, "ADJ") and len(k.arcs(node)) == 2]
        for node in [*self._hidden_nouns(d), *nouns]:
            yield node, qualities.of_noun(d, node)
        waiting = [k.end(node, "MEMBER") for node in owned]
        for node in adjectives:
            yield node, qualities.of_adjective(d, node, k.end(node, "WHICH") in waiting)
        yield from ((one, qualities.of_participle(d, one)) for one in single if k.has(one, "VERB"))
        for node in owned:
            yield node, self._relations.bridge(d, node)
            if not k.frames.has_word("CLASS", k.end(node, "CLASS")):
                alone = k.node(MEMBER=k.end(node, "MEMBER"), CLASS=k.ends(node, "CLASS"))
                is_ours = is_we(k, k.end(node, "OF"))
                yield alone, qualities.of_noun(d, alone) if is_ours else qualities.of_class(alone)
        yield from self._measures(d, unfit)
        for node in unfit:
            if node not in (*nouns, *adjectives, *owned):
                yield node, self._relations.bridge(d, node)

    def _hidden_nouns(self, d: Draft) -> list[Node]:
        """Those with no proposition of their own while no source has them: that of a superlative,
        and "person", for "which people" or a "who" that would range over everything."""
        k, phrases = self._k, [one for one in walk(d.utterance) if isinstance(one, NounPhrase)]
        is_denied = has_denial(d.utterance)
        nouns = [one.head for one in phrases if one.modifiers.has("BEST")]
        if "thing" in nouns or "one" in nouns:  # Which boat is the cheapest?
            asked = [one.head for one in phrases if one.kind == "WH"]
            nouns = [noun for noun in (*nouns, *asked) if noun not in ("thing", "one", "person")]
        nouns += [
            "person"
            for one in phrases
            if one.head == "person" and (is_denied or not k.words.is_someone(one.determiner))
        ]
        new = [noun for noun in nouns if not k.frames.has_word("CLASS", noun)]
        return [k.node(MEMBER=k.variable(SORT=noun, DET="which"), CLASS=noun) for noun in new]

    def _measures(self, d: Draft, unfit: list[Node]) -> Iterator[tuple[Node, Bridge | None]]:
        """What "cheapest", "taller than" and "how long" go by."""
        k = self._k
        compared = [(k.end(node, "WHICH"), k.end(node, "EXCEEDING")) for node in unfit]
        ranked = [one for one in d.question.ranked if not is_attribute(k, k.end(one[0], "SORT"))]
        asked = [(x, list(dict(k.words.measures(word)))) for x, word in (*ranked, *compared)]
        asked += [(k.end(one, "WHICH"), k.words.attributes(k.end(one, "SCALE"))) for one in unfit]
        for x, nouns in asked:
            had = (k.node(MEMBER=k.variable(), CLASS=one, OF=x) for one in nouns if k.in_use(one))
            if nouns and not any(fit.has_any(k, self._ends, node) for node in had):
                yield k.node(MEASURED=x, BY=nouns), self._relations.measure(d, x, nouns)
