"""The best path between two things: the shortest that has the question's words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gatn.meaning.formulas import existential, one
from gatn.meaning.knowledge import Knowledge
from gatn.meaning.matching.atlas import Step, atlas_of
from gatn.meaning.matching.ends import End, Ends
from gatn.meaning.matching.likeness import Thesaurus
from gatn.meaning.matching.scoring import Path, Scorer, Wish
from semnet.schema import VALUES

_MOST_PATHS, _MOST_TRIED = 3_000, 12
#: A step that leads to more things than this from one is one to many.
_MANY = 1.5


class Choice(NamedTuple):
    """Paths of which any will do; or else some that are as good as each other, and differ."""

    paths: list[Path]
    is_tie: bool = False

    def __bool__(self) -> bool:
        return bool(self.paths)

    def back(self) -> Choice:
        return self._replace(paths=[path.back() for path in self.paths])


class Finder:
    def __init__(self, k: Knowledge) -> None:
        self.k = k
        self.atlas = atlas_of(k.network)
        self.thesaurus = Thesaurus(k.words)
        self.ends = Ends(k, self.atlas)

    def best(self, start: End, end: End, wish: Wish) -> Choice:
        if start.is_open and not end.is_open and not wish.is_noun:
            return self.best(end, start, wish._replace(is_from_first=not wish.is_from_first)).back()
        scorer = Scorer(self.atlas, self.thesaurus, start, end, wish)
        paths, chosen = list[Path](), Choice([])
        for length in range(1, wish.longest + 1):
            if chosen and chosen.paths[0].cost < length - 0.5:
                break
            if new := list(filter(None, map(scorer.scored, self._all(start, end, length)))):
                paths = sorted([*paths, *new], key=lambda path: path.cost)
                chosen = self._settled(paths, start, end)
        return chosen

    def _all(self, start: End, end: End, length: int) -> Iterator[Path]:
        steps = self.atlas.steps
        near = [end.kinds]  # the kinds from which the end is so many steps away
        for _ in range(length - 1):
            near.append(
                self.atlas.things & frozenset().union(*[one.leads(near[-1]) for one in steps])
            )
        pending, count = [Path((), (start.kinds,))], 0
        while pending and count < _MOST_PATHS:
            path = pending.pop()
            left = length - len(path.steps) - 1
            for step in steps:
                here = path.kinds[-1] if path.steps else start.reached_by(step.back)
                there = step.leads(here) & (near[left] if left else end.reached_by(step))
                if there and not (path.steps and _is_detour(path.steps[-1], step)):
                    count += 1
                    if left:
                        pending.append(path.on(step, there))
                    else:
                        yield path.on(step, there)

    def _settled(self, paths: list[Path], start: End, end: End) -> Choice:
        """The cheapest that any things have. Where some tie, one may cover the others."""
        if len(paths) == 1:
            is_real = len(paths[0].steps) == 1 or self._pairs(paths[0], start, end, is_all=False)
            return Choice(paths if is_real else [])
        tied: dict[Path, set[object]] = {}
        for path in paths[:_MOST_TRIED]:
            if all(path.cost == other.cost for other in tied):
                tied |= {path: pairs} if (pairs := self._pairs(path, start, end)) else {}
        best = [path for path in tied if path.steps[-1] in end.ports] or list(tied)
        best = [path for path in best if path.steps[0].back in start.ports] or best
        if not best:
            return Choice([])
        widest = max(best, key=lambda path: len(tied[path]))
        if not all(tied[path] <= tied[widest] for path in best):
            return Choice(best, is_tie=True)
        # A graph may give some as "broader", and the rest as "narrower".
        converses = [path for path in paths if _is_converse(path, widest)]
        is_short = all(self._pairs(path, start, end) - tied[widest] for path in converses)
        return Choice([widest, *converses[:is_short]])

    def _pairs(self, path: Path, start: End, end: End, is_all: bool = True) -> set[object]:
        """The things that a path links, among those that the nouns at its ends are true of."""
        k = self.k
        stops = [k.variable() for _ in path.kinds]
        formula = [k.node(*arcs) for arcs in path.through(stops)]
        for side, x in ((start, stops[0]), (end, stops[-1])):
            if not (side.is_open or side.kinds <= set(VALUES)):
                shared = frozenset.intersection(*side.kinds) if side.terms else [side.noun]
                nouns = sorted(noun for noun in shared if k.frames.has_word("CLASS", noun))
                formula += [k.node(MEMBER=x, CLASS=noun) for noun in nouns[:1]]
        found = k.instances(one(k, existential(k, stops[1:-1] if is_all else stops, [], formula)))
        return {(answer.get(stops[0]), answer.get(stops[-1])) for answer in found}


def _is_detour(step: Step, following: Step) -> bool:
    """To go back is no way on; nor is it to go to all the others who share one's country."""
    is_to_shared = step.spread < _MANY <= step.back.spread
    return following is step.back or (is_to_shared and following.spread >= _MANY)


def _is_converse(path: Path, other: Path) -> bool:
    is_one_step = len(path.steps) == len(other.steps) == 1 and path.steps[0].is_reversible
    return is_one_step and path.is_converse != other.is_converse and path.cost < 2
