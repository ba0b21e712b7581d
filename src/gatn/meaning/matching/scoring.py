"""How well a path fits a question's words. Each step costs 1, and the cheapest path is the best."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from gatn.meaning.matching.atlas import Atlas, Step, heads_of
from gatn.meaning.matching.bridges import Letter, Way
from gatn.meaning.matching.ends import End
from gatn.meaning.matching.likeness import DERIVED, LOOSE, SAME, Thesaurus
from semnet.nodes import Term
from semnet.schema import DATE, Kind

#: A property's word that the question lacks; a word that only a class has; "who" for no person.
_SPARE_WORD, _KIND_FOR_WORD, _NO_PERSON = 0.1, 0.3, 1.2
#: What is spared for the question's own preposition, a word that it points to, and the very step
#: by which a noun reaches its thing.
_PREPOSITION, _HINT, _KNOWN_PORT = -0.4, -0.3, -0.45


class Wish(NamedTuple):
    """What a question says of a path."""

    #: Each of these has to be on it.
    words: tuple[str, ...] = ()
    #: Whether they are a noun for its end, or a verb; otherwise an adjective or a preposition.
    is_noun: bool = False
    is_verb: bool = False
    #: Whether it starts at the thing that the words are said of.
    is_from_first: bool = True
    #: These may be on it: a preposition, a question word, or the verb of which it tells more.
    hints: tuple[str, ...] = ()
    is_time: bool = False
    longest: int = 3


class Path(NamedTuple):
    steps: tuple[Step, ...]
    #: Those at its start, and after each step.
    kinds: tuple[frozenset[Kind], ...]
    cost: float = 0
    #: Whether a word was taken for its converse.
    is_converse: bool = False

    def on(self, step: Step, kinds: frozenset[Kind]) -> Path:
        return self._replace(steps=(*self.steps, step), kinds=(*self.kinds, kinds))

    def back(self) -> Path:
        steps = tuple([step.back for step in reversed(self.steps)])
        return self._replace(steps=steps, kinds=self.kinds[::-1])

    def through(self, stops: Sequence[Term]) -> Way:
        links = zip(self.steps, pairwise(stops), strict=True)
        return tuple([step.between(*ends) for step, ends in links])

    def way(self, start: Term, end: Term) -> Way:
        return self.through([start, *[Letter() for _ in self.steps[1:]], end])


class _Place(NamedTuple):
    """Where a word of the question is on a path."""

    cost: float
    step: int
    #: The property's word for it, or none if it is a class's.
    word: str = ""
    is_converse: bool = False


class Scorer:
    def __init__(
        self, atlas: Atlas, thesaurus: Thesaurus, start: End, end: End, wish: Wish
    ) -> None:
        self._atlas = atlas
        self._thesaurus = thesaurus
        self._start, self._end, self._wish = start, end, wish

    def scored(self, path: Path) -> Path | None:
        """None if it does not fit at all."""
        wish, last = self._wish, len(path.steps) - 1
        nouns = list(map(heads_of, path.kinds))
        places = list(filter(None, [self._place_of(word, path, nouns) for word in wish.words]))
        if len(places) < len(wish.words) or (wish.is_noun and not any(one.word for one in places)):
            return None
        places += filter(None, [self._place_of_hint(hint, path, nouns) for hint in wish.hints])
        # Something has to say where a path to "what" ends.
        is_aimed = not self._end.is_open or any(one.step == last for one in places)
        if not is_aimed or (self._start.is_open and last):
            return None
        is_making = wish.is_verb and self._thesaurus.is_marked(wish.words[0], "MAKING")
        if is_making and sum(step.is_verb for step in path.steps) > 1:
            return None  # To build what someone uses is not to build them.
        places += self._for_end(self._start, path.steps[0].back, 0, nouns[0])
        places += self._for_end(self._end, path.steps[-1], last, nouns[-1])
        used = {(one.step, one.word) for one in places}
        spare = [
            (at, word)
            for at, step in enumerate(path.steps)
            for word in step.words
            if not ((at, word) in used or self._thesaurus.best(word, nouns[at] + nouns[at + 1]))
        ]
        if wish.is_time and not self._is_its_time(path, [word for at, word in spare if at == last]):
            return None
        # With no word to go by, any one property is as good as another.
        cost = sum([one.cost for one in places]) + _SPARE_WORD * len(spare) * bool(wish.words)
        is_converse = any(one.is_converse for one in places)
        return path._replace(cost=round(len(path.steps) + cost, 2), is_converse=is_converse)

    def _place_of(self, word: str, path: Path, nouns: list[list[str]]) -> _Place | None:
        thesaurus, wish, last = self._thesaurus, self._wish, len(path.steps) - 1
        is_head = wish.is_noun and word == wish.words[-1]
        found = []
        for at in [last] if is_head else range(last + 1):
            if place := self._on_step(word, path.steps[at], at, is_head):
                found.append(place)
            # A class may stand for the word: those who order have orders.
            like = thesaurus.best(word, nouns[at + 1]) if at < last or wish.is_noun else None
            if like and not like[0].is_converse:
                found.append(_Place(like[0].cost + _KIND_FOR_WORD, at))
        if (
            is_head and wish.words[1:] and thesaurus.is_marked(word, "VAGUE-NOUN")
        ):  # the narrower term
            found.append(_Place(_KIND_FOR_WORD, last))
        # The product price of a product; the year in which a prize was awarded.
        may_be_start = wish.is_time or (wish.is_noun and not is_head)
        if may_be_start and (like := thesaurus.best(word, nouns[0])):
            found.append(_Place(like[0].cost + _KIND_FOR_WORD * wish.is_time, -1))
        return min(found, default=None)

    def _on_step(self, word: str, step: Step, at: int, is_head: bool) -> _Place | None:
        if not (like := self._thesaurus.best(word, step.words)):
            return None
        (cost, is_converse), its = like
        if is_head and ((cost == LOOSE and at) or not (step.is_verb or self._heads(its, step))):
            return None
        if self._agrees(word, its, cost, step) != is_converse:
            return _Place(cost, at, its, is_converse)
        # Where the kinds allow only one way round, it is no matter which way a noun seems to go.
        is_sure = step.is_verb or step.is_reversible or self._start.is_open or self._end.is_open
        return None if is_sure or is_head else _Place(cost + DERIVED, at, its)

    def _heads(self, word: str, step: Step) -> bool:
        """A hair colour may be called hair, but a birth place is no birth."""
        thesaurus, rest = self._thesaurus, step.words[step.words.index(word) + 1 :]
        is_preposition = bool(rest) and thesaurus.words.feature(rest[0], "CTGY") == "PREP"
        return is_preposition or all(thesaurus.is_marked(one, "VAGUE-NOUN") for one in rest)

    def _agrees(self, word: str, its: str, cost: float, step: Step) -> bool:
        """Whether a step goes the way that the question's word does."""
        is_doer, wish = self._thesaurus.is_doer, self._wish
        mine, theirs = wish.is_from_first, step.is_from_first
        if wish.is_verb != step.is_verb or cost == DERIVED or (cost == SAME and wish.is_verb):
            # The doer comes first: the teacher, but the one who has an award.
            mine ^= wish.is_noun and not is_doer(word)
            is_its_doer = is_doer(its) or step.words[-1] == "by"
            theirs ^= "MEMBER" in (step.near, step.far) and not is_its_doer
        return mine == theirs

    def _place_of_hint(self, hint: str, path: Path, nouns: list[list[str]]) -> _Place | None:
        best, step, last = self._thesaurus.best, path.steps[-1], len(path.steps) - 1
        if places := [at for at, one in enumerate(path.steps) if hint in one.prepositions]:
            return _Place(_PREPOSITION, places[-1])
        if self._is_time(step) and not self._wish.is_time:  # A birth date is not where one is from.
            return None
        if not (like := best(hint, step.words) or (self._end.is_open and best(hint, nouns[-1]))):
            return None
        (cost, is_converse), its = like
        # One is from one's origin, and not the origin from one.
        is_to_it = (step.far == "MEMBER") == self._wish.is_from_first
        is_wrong_way = (
            step.is_reversible and "OF" in (step.near, step.far) and is_to_it == is_converse
        )
        return None if is_wrong_way else _Place(_HINT + cost / 10, last, its)

    def _for_end(self, end: End, step: Step, at: int, nouns: list[str]) -> list[_Place]:
        """What the noun at one end says of the step that leads there."""
        words, found = self._thesaurus.words, []
        if step in end.ports and not end.terms:
            found.append(_Place(_KNOWN_PORT, -1))
        if end.is_open and end.noun == "person" and not self._wish.words:
            has_people = any(map(words.is_person, heads_of(self._atlas.things)))
            found += [_Place(_NO_PERSON, -1)] * (
                has_people and not any(map(words.is_person, nouns))
            )
        elif end.noun and step.far in ("MEMBER", "OBJECT"):
            like = self._thesaurus.best(end.noun.split()[-1], step.words)
            found += [_Place(-_SPARE_WORD, at, like[1])] if like else []
        return found

    def _is_time(self, step: Step) -> bool:
        is_marked = self._thesaurus.is_marked
        return DATE in step.back.moves or any(is_marked(one, "OF-TIME") for one in step.words)

    def _is_its_time(self, path: Path, spare: list[str]) -> bool:
        """When someone worked for a firm is not when that was founded."""
        if not self._is_time(last := path.steps[-1]):
            return False
        if all(self._thesaurus.is_marked(word, "OF-TIME") for word in spare):
            return True
        dates = [one for one in self._atlas.steps if DATE in one.leads(path.kinds[0])]
        return not (self._wish.words or self._wish.hints) and dates == [last] == [*path.steps]
