"""Deciding the answers that rest on the failure of others, by the well-founded semantics.

The solver goes on as if each failure had happened, and keeps every derivation that needs one.
What is left is a small program with no variables. Here truth and falsity are propagated through
it; when that stops, answers that only support each other are false. The rest are undefined.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection

from semnet.reasoning.goals import Answer, Table, Way


class _Case:
    """A derivation, and how many of its premises are still open."""

    __slots__ = ("answer", "is_lost", "needs", "open", "way")

    def __init__(self, answer: Answer, way: Way) -> None:
        self.answer = answer
        self.way = way
        self.needs: list[Answer] = []
        self.open = 0
        self.is_lost = False


def decide(doubtful: Collection[Answer], tick: Callable[[], None]) -> set[Answer]:
    """Give a `way` to each answer that is true, and return those that are false."""
    undecided = {answer: 0 for answer in doubtful if answer.way is None}  # to its live cases
    #: The cases that need an answer to be true, and those that need it to be false.
    watching: dict[tuple[Answer, bool], list[_Case]] = defaultdict(list)
    cases = [_Case(answer, way) for answer in undecided for way in answer.doubtful]
    for case in cases:
        for premise in case.way.premises:
            wanted = not isinstance(premise, Table)
            answer = premise.answers.get(()) if isinstance(premise, Table) else premise
            if answer is not None and answer in undecided:
                case.open += 1
                case.needs += [answer] * wanted
                watching[answer, wanted].append(case)
            elif (answer is not None and answer.way is not None) != wanted:
                case.is_lost = True
        undecided[case.answer] += not case.is_lost

    false: set[Answer] = set()
    news = [(case.answer, case.way) for case in cases if not (case.open or case.is_lost)]
    found: list[tuple[Answer, Way | None]] = [*news]
    while found := found or [(answer, None) for answer in _unfounded(undecided, cases, watching)]:
        for answer, way in found:  # it grows
            tick()
            if undecided.pop(answer, None) is None:
                continue
            answer.way = way
            if way is None:
                false.add(answer)
            for case in watching[answer, way is not None]:
                case.open -= 1
                if not (case.open or case.is_lost):
                    found.append((case.answer, case.way))
            for case in watching[answer, way is None]:
                if not case.is_lost and case.answer in undecided:
                    case.is_lost = True
                    undecided[case.answer] -= 1
                    if not undecided[case.answer]:
                        found.append((case.answer, None))
        found = []
        cases = [case for case in cases if case.answer in undecided and not case.is_lost]
    return false


def _unfounded(
    undecided: Collection[Answer],
    cases: list[_Case],
    watching: dict[tuple[Answer, bool], list[_Case]],
) -> list[Answer]:
    """The answers that cannot be derived, even if every open failure happens."""
    live = [case for case in cases if not case.is_lost]
    missing = {case: sum(answer in undecided for answer in case.needs) for case in live}
    ready = [case for case in live if not missing[case]]
    founded: set[Answer] = set()
    for case in ready:  # it grows
        if case.answer not in founded:
            founded.add(case.answer)
            for other in watching[case.answer, True]:
                if other in missing:
                    missing[other] -= 1
                    if not missing[other]:
                        ready.append(other)
    return [answer for answer in undecided if answer not in founded]
