"""What the reasoner gives back: verdicts and proofs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from semnet.nodes import Node, Pairs, Term


class Proof:
    """One step: that a proposition with these `arcs` `holds` or does not.

    `by` is the believed fact or rule that gives it from the `premises`. It is None for a step
    that needs no belief: arithmetic, the meaning of SUBCLASS, what is `supposed` for the sake of
    argument, and what is `presumed` because its opposite cannot be proved. A step with no arcs
    only gathers its premises.
    """

    __slots__ = ("arcs", "by", "holds", "premises", "presumed", "supposed")

    def __init__(
        self,
        holds: bool,
        arcs: Pairs,
        by: Node | None = None,
        premises: tuple[Proof, ...] = (),
        presumed: bool = False,
        supposed: bool = False,
    ) -> None:
        self.holds = holds
        self.arcs = arcs
        self.by = by
        self.premises = premises
        self.presumed = presumed
        self.supposed = supposed

    @property
    def steps(self) -> list[Proof]:
        """Every step once, each after its premises."""
        return steps_of((self,))

    @property
    def support(self) -> tuple[Node, ...]:
        """The beliefs that it rests on, each rule after the facts that it is applied to."""
        return support_of((self,))

    def __repr__(self) -> str:
        arcs = " ".join(f"{label} {term}" for label, term in self.arcs)
        return f"<Proof of {'' if self.holds else 'not '}({arcs}) by {self.by}>"


class LaterProof(Proof):
    """A step that only gathers its premises, and makes them when they are first asked for."""

    __slots__ = ("_given", "_make")
    holds, arcs, by, presumed, supposed = True, (), None, False, False

    def __init__(self, make: Callable[[Any], Iterable[Proof]], given: object) -> None:
        self._make = make
        self._given = given

    def __getattr__(self, name: str) -> Any:
        if name != "premises":
            raise AttributeError(name)
        self.premises = tuple(self._make(self._given))
        return self.premises


class Later(Sequence[Node]):
    """Some nodes, which are found when they are first asked for."""

    def __init__(self, find: Callable[[], Iterable[Node]]) -> None:
        self._find = find

    @cached_property
    def _nodes(self) -> tuple[Node, ...]:
        return tuple(dict.fromkeys(self._find()))

    def __getitem__(self, at: Any) -> Any:
        return self._nodes[at]

    def __iter__(self) -> Iterator[Node]:
        return iter(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)


class Order(NamedTuple):
    """Only the answers with the highest, or lowest, values of a variable; and any that tie."""

    variable: Term
    is_descending: bool
    most: int = 1


class Verdict(NamedTuple):
    #: True, False, or None for unknown.
    truth: bool | None
    #: The values of the question's variables, for each way in which it is true.
    answers: tuple[dict[Term, Term], ...] = ()
    #: One for each answer, or one of the opposite if the question is false.
    proofs: tuple[Proof, ...] = ()
    #: The contradictions that the question met: proofs for and against one proposition.
    conflicts: tuple[tuple[Proof, Proof], ...] = ()
    #: Whether a bound on witnesses was reached, so that there may be more to find.
    bounded: bool = False

    @property
    def support(self) -> tuple[Node, ...]:
        """The beliefs that the proofs rest on."""
        return support_of(self.proofs)


def steps_of(proofs: Iterable[Proof]) -> list[Proof]:
    done: dict[Proof, None] = {}
    pending = [(proof, False) for proof in proofs][::-1]
    while pending:
        proof, ready = pending.pop()
        if ready:
            done[proof] = None
        elif proof not in done:
            pending.append((proof, True))
            pending += [(premise, False) for premise in reversed(proof.premises)]
    return list(done)


def support_of(proofs: Iterable[Proof]) -> tuple[Node, ...]:
    return tuple(dict.fromkeys([step.by for step in steps_of(proofs) if step.by]))
