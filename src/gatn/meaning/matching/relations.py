"""A verb, a preposition or a noun with "of" that no property has, or not between such things.

Its first two things are linked by the best path. Each further one is linked to a thing on that.
"""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from gatn.meaning.draft import Draft
from gatn.meaning.frames import frame_of
from gatn.meaning.knowledge import is_variable
from gatn.meaning.matching.bridges import Bridge, Letter, Way, membership
from gatn.meaning.matching.ends import End
from gatn.meaning.matching.parties import Party, is_we, parties_of, placed, words_of
from gatn.meaning.matching.paths import Choice, Finder
from gatn.meaning.matching.scoring import Path, Wish
from gatn.meaning.times import is_year
from semnet import Node
from semnet.nodes import Term
from semnet.schema import DATE, NUMBER, TEXT, VALUES

#: A fact of a source says none of this, so a proposition that does has no match.
_BEYOND = frozenset(("MODAL", "DEGREE", "QUANTITY", "MATCHING", "LACKING", "SCALE", "MEASURE"))


class _Links(NamedTuple):
    """How some of a proposition's things are linked."""

    ways: list[Way]
    is_tie: bool = False
    #: The things on the first way, to which more can be linked.
    stops: tuple[tuple[Term, End], ...] = ()


class Relations:
    def __init__(self, finder: Finder) -> None:
        self._k = finder.k
        self._atlas = finder.atlas
        self._thesaurus = finder.thesaurus
        self._ends = finder.ends
        self._best = finder.best

    def bridge(self, d: Draft, node: Node) -> Bridge | None:
        k, everyone = self._k, parties_of(self._k, node)
        parties, labels = [one for one in everyone if not is_we(k, one.term)], dict(k.arcs(node))
        is_compared = "THAN" in labels and "EXCEEDING" not in labels
        is_doubled = len({one.label for one in everyone}) < len(everyone)  # in this and in that
        if is_compared or is_doubled or not (parties and _BEYOND.isdisjoint(labels)):
            return None
        (first, *rest), words = parties, words_of(k, self._thesaurus, node)
        start = self._ends.of(d, first.term, but=node)
        if first.label == "MEMBER" and rest and rest[0].label == "OF":
            links = self._of_noun(d, node, words, first, rest.pop(0))
        elif first.label == "MEMBER" or not (words or parties == everyone):
            # A pilot in Oslo is a pilot, and the lamps that we sell are the lamps.
            links, words = self._of_class(first, labels.get("CLASS", start.noun)), ()
        else:
            links = self._of_verb(d, node, words, first, rest.pop(0) if rest else None)
        for party in rest:
            if links.ways and not links.is_tie:
                links = self._with_adjunct(d, node, links, party, words)
        own = {one[:2]: (placed(k, one.label, one.term), one.own) for one in everyone}
        conclusion = tuple([own.get(arc, arc) for arc in k.arcs(node) if arc[0] != "DEFINITE"])
        is_chain = len(labels) == 3 and self._is_chain(d, words, links.ways)
        return Bridge(conclusion, links.ways, links.is_tie, is_chain)

    def _is_chain(self, d: Draft, words: tuple[str, ...], ways: list[Way]) -> bool:
        """A kind of a kind of wine is a kind of wine, but "narrower terms" are the next ones."""
        is_marked = self._thesaurus.is_marked
        if not (words and ways and all(len(way) == 1 for way in ways)):
            return False
        if is_marked(words[-1], "OF-KINDS"):
            return is_marked(str(dict(ways[0][0]).get("CLASS")), "TRANSITIVE")
        return d.asking == "YES-NO" and any(is_marked(word, "TRANSITIVE") for word in words)

    def measure(self, d: Draft, x: Term, nouns: list[str]) -> Bridge | None:
        """The first of the nouns that an adjective measures for which a thing has a number."""
        start, owner, value = self._ends.of(d, x)._replace(is_open=False), Letter(), Letter()
        for longest, noun in [(longest, noun) for longest in (1, 2) for noun in nouns]:
            words = tuple(noun.split())
            kinds = [NUMBER, *[DATE] * self._thesaurus.is_marked(words[-1], "OF-TIME")]
            wish = Wish(words, is_noun=True, is_from_first=False, longest=longest)
            paths, is_tie = self._best(start, End(frozenset(kinds), is_open=True), wish)
            # A team is not as old as any one of its players.
            if paths := [one for one in paths if all(step.spread < 1.1 for step in one.steps[:-1])]:
                conclusion = ("MEMBER", value), ("CLASS", noun), ("OF", owner)
                ways = [path.way(owner, value) for path in paths]
                return Bridge(conclusion, ways, is_tie and len(ways) > 1)
        return None

    def _of_class(self, party: Party, noun: Term) -> _Links:
        if not self._k.frames.has_word("CLASS", noun):
            return _Links([])
        member = membership(party.own, noun)
        return _Links([(member,)], stops=((party.own, self._ends.at(member, "MEMBER")),))

    # Verbs, adjectives and prepositions

    def _of_verb(
        self, d: Draft, node: Node, words: tuple[str, ...], first: Party, second: Party | None
    ) -> _Links:
        k, start = self._k, self._ends.of(d, first.term, but=node)
        is_verb = bool(words) and words[0].startswith(str(k.end(node, "VERB")))
        is_passive = first.label == "OBJECT" and (second is None or second.label == "AGENT")
        wish = Wish(words, is_verb=is_verb, is_from_first=not is_passive, longest=1)
        if second is None:  # Who died?
            end = End(self._atlas.kinds, is_open=True)
            return self._linked(self._best(start, end, wish), first, None)
        end, link = self._end(d, node, second), second.preposition(k, node)
        is_said = link in " ".join(words).split() or self._thesaurus.is_marked(link, "EMPTY-LINK")
        if link in ("before", "after") and not is_said:
            return self._in_order(start, wish, first, second)
        if link and not is_said:  # To be found near a town is not to be found in it.
            return _Links([])
        if second.time:
            longest = 2
        elif words:
            longest = 3 if start.is_open or end.is_open else 4
        else:  # "Uses" says less than a word of the source's, but more than "has".
            longest = 3 if link or k.words.has(k.end(node, "VERB"), "STATIVE") else 1
        wish = wish._replace(hints=(link,) * bool(link), is_time=bool(second.time), longest=longest)
        return self._linked(self._best(start, end, wish), first, second)

    def _in_order(self, start: End, wish: Wish, first: Party, second: Party) -> _Links:
        """To be born before another is to have the earlier date."""
        when = End(frozenset([DATE, NUMBER]))
        paths, is_tie = self._best(start, when, wish._replace(is_time=True))
        mine, its = Letter(), Letter()
        early, late = (mine, its) if second.label == "BEFORE" else (its, mine)
        test = ("LESS", early), ("MORE", late)
        ways = [(*one.way(first.own, mine), *one.way(second.own, its), test) for one in paths]
        return _Links(ways, is_tie)

    def _end(self, d: Draft, node: Node, party: Party) -> End:
        if not party.time:
            return self._ends.of(d, party.term, but=node)
        if isinstance(party.term, date):
            return End(frozenset([DATE]))
        kinds = [DATE, NUMBER, *[TEXT] * (party.time == "IN")]
        return End(frozenset(kinds if is_variable(party.term) or is_year(party.term) else ()))

    # Nouns

    def _of_noun(
        self, d: Draft, node: Node, words: tuple[str, ...], first: Party, second: Party
    ) -> _Links:
        """The noun may be a property's, or else that of a class."""
        own, owner = (self._ends.of(d, one.term, but=node) for one in (first, second))
        wish = Wish(words, is_noun=True, is_from_first=False, longest=2)
        if own.terms and own.kinds <= {NUMBER, DATE}:  # an order of more than 50
            number, amount = End(own.kinds, is_open=True), wish._replace(words=(*words, "amount"))
            found = self._best(owner, number, wish) or self._best(owner, number, amount)
            return self._linked(found.back(), first, second)
        member = membership(first.own, noun := self._k.end(node, "CLASS"))
        sort = self._ends.at(member, "MEMBER")
        by_word = self._best(owner, End(self._atlas.kinds, own.ports, is_open=True), wish)
        by_class = Choice([])
        if self._thesaurus.is_marked(noun, "VAGUE-NOUN"):
            kinds = frozenset().union(*[step.back.moves for step in own.ports if not own.terms])
            by_port = self._best(owner, End(kinds, own.ports), Wish(longest=2))  # its default value
            by_word = by_port or by_word
        elif sort.kinds.difference(VALUES):
            end = End(sort.kinds, sort.ports | own.ports, noun=noun)
            by_class = self._best(
                owner, end, Wish(hints=("by",) * owner.is_open, is_from_first=False)
            )
        choices = [one for one in (by_word, by_class) if one]
        found = min(choices, key=lambda one: (one.paths[0].cost, one.is_tie), default=by_word)
        paths = [self._to_its_number(path).back() for path in found.paths]
        links = self._linked(found._replace(paths=paths), first, second)
        if found is not by_class:
            return links
        return links._replace(
            ways=[(*way, member) for way in links.ways]
        )  # Not all parts are fans.

    def _to_its_number(self, path: Path) -> Path:
        """A graph may give a quantity as a thing, which has a unit and a value."""
        if all("value" in " ".join(kind).split() or not kind for kind in path.kinds[-1]):
            for step in sorted(self._atlas.steps, key=lambda step: len(step.words)):
                if step.words[-1:] == ("value",) and step.leads(path.kinds[-1]) == {NUMBER}:
                    return path.on(step, frozenset([NUMBER]))
        return path

    # From paths to conditions

    def _linked(self, found: Choice, first: Party, second: Party | None) -> _Links:
        if not found:
            return _Links([])
        ways, path = [self._way(one, first.own, second) for one in found.paths], found.paths[0]
        reached = [dict(arcs)[step.far] for arcs, step in zip(ways[0], path.steps, strict=False)]
        stops = zip([first.own, *reached], map(End, path.kinds), strict=True)
        return _Links(ways, found.is_tie, tuple(stops))

    def _with_adjunct(
        self, d: Draft, node: Node, links: _Links, party: Party, words: tuple[str, ...]
    ) -> _Links:
        """It goes with the last of the things that it can go with as easily."""
        end, link = self._end(d, node, party), party.preposition(self._k, node)
        if link and not self._thesaurus.is_marked(link, "EMPTY-LINK"):
            return _Links([])
        wish = Wish(hints=(*[link] * bool(link), *words), is_time=bool(party.time), longest=2)
        things = [(x, one) for x, one in reversed(links.stops) if one.kinds.difference(VALUES)]
        found = [(x, choice) for x, one in things if (choice := self._best(one, end, wish))]
        if not found:
            return _Links([])
        x, (paths, is_tie) = min(found, key=lambda one: one[1].paths[0].cost)
        # A flight is not from one code and to another because it has both.
        taken = {frame_of(arcs) for arcs in links.ways[0]}
        paths = [path for path in paths if frame_of(path.steps[0].frame.arcs) not in taken]
        ways = [(*links.ways[0], *self._way(path, x, party)) for path in paths]
        return _Links(ways, is_tie, links.stops)

    def _way(self, path: Path, start: Term, party: Party | None) -> Way:
        """A time that was given is compared with the source's date or year."""
        if party is None or type(party.own) is Letter:
            return path.way(start, party.own if party else Letter())
        moment, its, kinds = party.term, Letter(), path.kinds[-1]
        is_span = DATE in kinds and is_year(moment)
        if party.time == "IN" and not is_span:
            text = self._k.end(str(moment), "TEXT-") if kinds == {TEXT} else None
            return path.way(start, text or moment)
        first = last = moment
        if is_year(moment) and is_span:
            first, last = date(moment, 1, 1), date(moment, 12, 31)
            if party.time == "IN":  # after the year before, and before the next
                first, last = date(min(moment + 1, date.max.year), 1, 1), date(moment - 1, 12, 31)
        tests = {
            "AFTER": (("LESS", last), ("MORE", its)),
            "BEFORE": (("LESS", its), ("MORE", first)),
        }
        return (*path.way(start, its), *[tests[one] for one in tests if party.time in (one, "IN")])
