"""A noun or an adjective that no class or property has. It may be part of a class's name, a value
("female pilots"), or the place that something has in a relation ("teachers")."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from gatn.meaning.draft import Draft
from gatn.meaning.knowledge import is_variable
from gatn.meaning.matching.atlas import FIRSTS, parts_of
from gatn.meaning.matching.bridges import Bridge, Letter, Way, membership
from gatn.meaning.matching.ends import End
from gatn.meaning.matching.likeness import DERIVED, LOOSE, SAME, SYNONYM
from gatn.meaning.matching.parties import parties_of
from gatn.meaning.matching.paths import Finder
from gatn.meaning.matching.scoring import Wish
from gatn.meaning.words import is_anything
from semnet import Node
from semnet.nodes import Term
from semnet.schema import VALUES

_TRUE, _FALSE = ("true", "yes", "1"), ("false", "no", "0")
_MOST_WAYS = 200
#: The thing that has the quality.
_X = Letter()


class _Ways(NamedTuple):
    ways: Sequence[Way] = ()
    is_tie: bool = False

    def __bool__(self) -> bool:
        return bool(self.ways)


class Qualities:
    """Each `_as_` method tries one way. `within` is what else is known of the thing."""

    def __init__(self, finder: Finder) -> None:
        self._k = finder.k
        self._atlas = finder.atlas
        self._thesaurus = finder.thesaurus
        self._ends = finder.ends
        self._best = finder.best
        self._anything = End(self._atlas.kinds, is_open=True)

    def of_noun(self, d: Draft, node: Node) -> Bridge | None:
        k, x = self._k, self._k.end(node, "MEMBER")
        if type(noun := k.end(node, "CLASS")) is not str:
            return None
        within, is_own = self._ends.of(d, x, but=node), k.end(x, "SORT") == noun
        # "Measured in metres" and "the author property" may speak of the very thing with that name.
        is_subject = any(k.has(x, label) for label in ("AGENT-", "FIGURE-", "WHICH-"))
        is_bare = is_variable(x) and is_own and not (k.has(x, "DET") or is_subject)
        is_named = is_bare or (" " in noun and k.end(x, "DET") == "the" and not k.has(x, "PLURAL"))
        within = within if within.kinds and not is_own else self._anything
        return self._bridge(node, self._with_epithet(x) or self._noun(noun, within, is_named))

    def of_class(self, node: Node) -> Bridge | None:
        """The sensors of a room are of some class. Its head is not, whatever has that value."""
        words, within = str(self._k.end(node, "CLASS")).split(), self._anything
        if self._thesaurus.is_marked(words[-1], "VAGUE-NOUN"):
            return None
        found = self._as_class(words, within) or self._as_class(words, within, is_head=False)
        return self._bridge(node, found or self._as_compound(words, within))

    def of_adjective(self, d: Draft, node: Node, is_waiting: bool) -> Bridge | None:
        """If it `is_waiting`, its thing's noun has no match yet."""
        if type(word := self._k.end(node, "ADJ")) is not str:
            return None
        within = self._ends.of(d, x := self._k.end(node, "WHICH"), but=node)
        match = self._as_role_with_noun if is_waiting and not within.kinds else self._adjective
        whole = self._with_epithet(x) if word in self._k.ends(x, "EPITHET")[-1:] else None
        return self._bridge(node, whole or match(word, within))

    def of_participle(self, d: Draft, node: Node) -> Bridge:
        """What is discontinued may have that for a flag."""
        within = self._ends.of(d, parties_of(self._k, node)[0].term, but=node)
        return self._bridge(node, self._as_flag(str(self._k.end(node, "VERB")), within))

    def _bridge(self, node: Node, found: _Ways) -> Bridge:
        arcs = [arc for arc in self._k.arcs(node) if arc[0] != "DEFINITE"]
        conclusion = tuple([(at, _X if at in FIRSTS else end) for at, end in arcs])
        return Bridge(conclusion, *found)

    def _noun(self, noun: str, within: End, is_named: bool = False) -> _Ways:
        words = noun.split()
        if found := self._as_class(words, within) or self._as_own_value(noun, within):
            return found
        role = self._as_role(words, within)
        return (
            (not role.is_tie and role)
            or self._as_class(words, within, is_head=False)
            or role
            or _one_of(self._called(noun).terms if is_named else ())
            or self._as_kind(noun, within)
            or self._as_compound(words, within)
            or self._as_part_of_a_name(noun if is_named else "")
        )

    def _adjective(self, word: str, within: End) -> _Ways:
        return (
            self._as_own_value(word, within)
            or self._as_flag(word, within)
            or self._as_value(word, within, longest=3)
            or self._as_class(word.split(), within, is_head=False)
            or self._as_role_with_noun(word, within)
        )

    # Classes

    def _as_class(self, words: list[str], within: End, is_head: bool = True) -> _Ways:
        """All the classes that fit as well: a sensor is a flow sensor or a smoke sensor."""
        nouns = sorted({noun for kind in within.kinds.difference(VALUES) for noun in kind})
        costs = {noun: self._cost_of_class(words, noun.lower().split(), is_head) for noun in nouns}
        least = min([*costs.values(), LOOSE if is_head else SYNONYM])
        found = [noun for noun in nouns if costs[noun] == least]
        if words == ["person"] and not found:
            found = list(filter(self._k.words.is_person, nouns))
        return _Ways([(membership(_X, noun),) for noun in found])

    def _cost_of_class(self, words: list[str], its: list[str], is_head: bool) -> float:
        initials = "".join([word[0] for word in words]) if words[2:] else None
        if "".join(its) in ("".join(words).lower(), initials):
            return SAME
        places = [its] * (len(words) - 1) + [its[-1:] if is_head else its[:-1]]
        found = [self._thesaurus.best(*pair) for pair in zip(words, places, strict=True)]
        likes = [one[0] for one in found if one and not one[0].is_converse]
        # An employer is no employee, and a supplier no supply.
        if len(likes) < len(words) or (is_head and likes[-1].cost == DERIVED):
            return float("inf")
        return max([like.cost for like in likes])

    def _as_compound(self, words: list[str], within: End) -> _Ways:
        """Jazz tracks are tracks, with jazz for a value. The author property has that name."""
        for cut in range(1, len(words)):
            first, head = " ".join(words[:cut]), " ".join(words[cut:])
            if self._k.frames.has_word("CLASS", head) and not is_anything(head):
                heads = _Ways([(membership(_X, head),)])
            elif not (heads := self._noun(head, within)) or heads.is_tie:
                continue
            places = [(way[0], label) for way in heads.ways for label, end in way[0] if end is _X]
            kinds = frozenset().union(*[self._ends.at(*place).kinds for place in places])
            named = self._ends.called([first]).terms
            if own := [one for one in named if kinds.intersection(self._ends.kinds_of(one))]:
                return _one_of(own)
            if more := self._adjective(first, End(kinds)):
                ways = [(*one, *other) for one, other in product(heads.ways, more.ways)]
                return _Ways(ways if len(ways) <= _MOST_WAYS else (), more.is_tie)
        return _Ways()

    # Values

    def _called(self, word: str) -> End:
        """The things and texts that it names, and that some fact has."""
        spellings = [word, self._k.words.plural(word), *self._thesaurus.kindred(word)]
        for words in (spellings, self._thesaurus.synonyms(word)):
            terms = self._ends.called(words).terms
            if held := [term for term in terms if self._ends.of_terms([term]).ports]:
                return self._ends.of_terms(held)
        return End(frozenset())

    def _with_epithet(self, x: Term) -> _Ways:
        """A noble gas may be one value."""
        k = self._k
        epithet, noun = k.newest(x, "EPITHET"), k.end(x, "SORT")
        is_new = epithet and noun and not k.belief(CLASS=noun)
        return self._as_kind(f"{epithet} {noun}", self._anything) if is_new else _Ways()

    def _as_own_value(self, word: str, within: End) -> _Ways:
        """Whose gender is female."""
        if within.is_open or within.terms or not within.ports:
            return _Ways()
        value = self._called(word)
        return _one_of(value.terms if value.ports & within.ports else ())

    def _as_part_of_a_name(self, noun: str) -> _Ways:
        spellings = [parts_of(one) for one in (noun, self._k.words.plural(noun)) if noun]
        things = {x: None for words in spellings if words for x in self._atlas.with_words(words)}
        return _one_of(list(things) if len(things) == 1 else ())

    def _as_value(self, word: str, within: End, longest: int) -> _Ways:
        if not (value := self._called(word)).terms:
            return _Ways()
        start = within._replace(kinds=within.kinds.difference(VALUES), is_open=False)
        paths, is_tie = self._best(start, value, Wish(hints=("genus",), longest=longest))
        ways = [
            path.way(_X, term)
            for path in paths
            for term in value.terms
            if path.steps[-1] in self._ends.of_terms([term]).ports
        ]
        return _Ways(ways, is_tie)

    def _as_kind(self, noun: str, within: End) -> _Ways:
        """A droid has that for its species. What is narrower than a wine is a wine too."""
        found = self._as_value(noun, within, longest=1)
        for (arcs,) in found.ways[:1] if not found.is_tie else ():
            if self._thesaurus.is_marked(str(dict(arcs).get("CLASS")), "TRANSITIVE"):
                y = Letter()
                step = tuple([(at, y if type(end) is Node else end) for at, end in arcs])
                return _Ways([*found.ways, (step, membership(y, noun))])
        return found

    def _as_flag(self, word: str, within: End) -> _Ways:
        k, ways = self._k, list[Way]()
        for step in self._atlas.steps:
            like = self._thesaurus.best(word, step.words)
            if like and like[0].cost < SYNONYM and step.is_forward and step.leads(within.kinds):
                y = k.variable()
                values = {one[y] for one in k.instances(k.node(*step.between(k.variable(), y)))}
                texts = {str(k.end(one, "TEXT") or one).lower(): one for one in values}
                if texts.keys() <= {*_TRUE, *_FALSE}:
                    said = [texts[one] for one in _TRUE if one in texts] or [_TRUE[0]]
                    ways += [(step.between(_X, one),) for one in said]
        return _Ways(ways)

    # Places in a relation

    def _as_role(self, words: list[str], within: End) -> _Ways:
        wish = Wish(tuple(words), is_noun=True, is_from_first=False, longest=1)
        end = End(within.kinds or self._atlas.kinds, is_open=True)
        paths, is_tie = self._best(End(self._atlas.things, is_open=True), end, wish)
        return _Ways([path.way(Letter(), _X) for path in paths], is_tie)

    def _as_role_with_noun(self, adjective: str, within: End) -> _Ways:
        """A top concept is that of a scheme, and a broader one is the broader of another."""
        words = adjective.split()
        both = self._as_role([*words, *within.noun.split()[-1:]], within)
        return both or self._as_role(words, within)


def _one_of(terms: Sequence[Term]) -> _Ways:
    return _Ways([((("EQUAL", _X), ("TO", term)),) for term in terms])
