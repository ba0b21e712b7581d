"""Running a grammar forwards, to find the sentences of one length.

This is the interpreter, with two changes. A step that looks at a word becomes a choice among the
words, so tests and the hold list prune as they do in a parse. And an arc is tried only if the
words that are left could take it to the end, which also bounds left recursion.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeAlias, TypeVar, cast

from gatn.engine.effects import Effect, effect_of
from gatn.engine.interpreter import Interpreter, Path
from gatn.errors import GatnError, LimitError, locate
from gatn.grammar.buffer import INSERTED, ITEM, POSITION, REST, Buffer
from gatn.grammar.configuration import Configuration, going_down
from gatn.grammar.model import (
    Advance,
    Arc,
    Each,
    Model,
    Pop,
    Push,
    State,
    Step,
    Test,
    expression_of,
)
from gatn.grammar.run import Run
from gatn.lisp.expressions import Call
from gatn.toolkit.sampling.blanks import Blank, Draft, Sketch, Unchosen
from gatn.toolkit.sampling.consumption import NO_WORDS, Consumption, Lengths
from gatn.toolkit.sampling.kinds import Kind, Kinds
from gatn.toolkit.vocabulary import Term

Item = TypeVar("Item")
#: Paths still to try, with the state of the network and the number of words chosen before them.
Choice: TypeAlias = tuple[Iterator[Path], int, int]


@dataclass(frozen=True, slots=True)
class Return:
    """A frame's way to resume, with what is known of all the levels that wait."""

    arc: Arc | None = None
    index: int = 0
    #: How many words they can consume.
    lengths: Lengths = NO_WORDS
    #: The same number means the same arcs are waiting to consume something.
    shape: int = 0
    #: Where the latest Push was, and the states that were pushed to there.
    position: int = 0
    pushed: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[Any]:
        return iter((self.arc, self.index))


_TOP = Return()

#: Steps that a dialect adds to choose among the readings of words that are already known. Here
#: they would fix each word before its arc is chosen, or close an arc because of some other word.
_FOR_PARSING = ("OFFER-READINGS", "TAKE-READING", "IS-UNCOMMITTED", "FLAG-IS-DOWN")


def for_generating(model: Model) -> Model:
    def is_kept(step: Step) -> bool:
        expr = expression_of(step)
        return not (isinstance(expr, Call) and expr.primitive.name in _FOR_PARSING)

    states = {
        name: State(name, tuple(Arc(tuple(filter(is_kept, a.steps)), a.syntax) for a in state.arcs))
        for name, state in model.states.items()
    }
    return Model(states, model.start, model.functions, model.globals)


def is_context_free(model: Model, consumption: Consumption) -> bool:
    """Whether nothing but the words decides which paths succeed."""
    exprs = filter(None, map(expression_of, model.steps()))
    return (
        consumption.reads_only_words
        and not any(isinstance(step, (Test, Each)) for step in model.steps())
        and all(effect_of(expr) <= Effect.SETS for expr in exprs)
    )


class Search(Interpreter):
    """With `random`, arcs and words are tried in a random order."""

    def __init__(
        self,
        consumption: Consumption,
        kinds: Kinds,
        length: int,
        random: Random | None = None,
        context_free: bool = False,
    ) -> None:
        super().__init__(consumption.model)
        self.consumption, self.kinds, self.random = consumption, kinds, random
        self.draft = Draft(length)
        #: The latest error that a test or an action raised. Such a path has no sentence.
        self.error: GatnError | None = None
        self._context_free = context_free
        self._visited: set[Hashable] = set()
        self._shapes: dict[Hashable, int] = {}
        self._wanted_more = False
        self._fruitful = 0

    @property
    def may_be_longer(self) -> bool:
        """After the whole search: whether any path was held back by the sentence's length."""
        return self._wanted_more or self.draft.came_to_end

    def steps(self, state: str, run: Run) -> Iterator[str | None]:
        """Follows one path at a time, and gives its sentence, or None if it is not finished.

        Cuts act on `run.choices`, and are ignored: one must not drop the other choices of words.
        """
        terms = self.draft.terms
        start = Sketch(run, self.draft.buffer, globals=self.model.globals)
        choices: list[Choice] = [(self.enter(state, start), run.mark(), 0)]
        while choices:
            paths, mark, chosen = choices[-1]
            run.undo(mark)
            del terms[chosen:]
            if (path := next(paths, None)) is None:
                choices.pop()
            elif (further := self._go(*path)) is not None:
                choices.append((iter(further), run.mark(), len(terms)))
                yield None
            else:
                self._fruitful += 1
                yield " ".join(one.text for one in terms)

    def _go(self, arc: Arc, index: int, here: Configuration) -> Iterable[Path] | None:
        """Go along an arc to its next choice. None says that the sentence is finished."""
        run = here.run
        run.spend(1)
        while True:
            step, before, mark = arc.steps[index], here.copy(), run.mark()
            try:
                outcome = self.perform(step, (arc, index + 1, here))
                if outcome is True and type(step) is Pop and self.draft.length:
                    self._require(self.draft.length - 1)
            except Unchosen as unchosen:
                run.undo(mark)
                is_next = unchosen.position == len(self.draft.terms)
                return self._words(step if is_next else None, (arc, index, before))
            except LimitError:
                raise
            except GatnError as error:
                self.error = locate(error, arc.syntax.place if arc.syntax else None)
                return ()
            if outcome is not True:
                return outcome or ()
            if type(step) is Pop:
                return None
            index += 1

    def _require(self, position: int) -> None:
        if position >= len(self.draft.terms):
            raise Unchosen(position)

    def enter(self, state: str, here: Configuration) -> Iterator[Path]:
        buffer, waiting = here.buffer, _waiting(here)
        is_word = type(cast(object, buffer)) is Blank
        here.star, here.sense = buffer if is_word else buffer[ITEM], None
        left = self.draft.length - _position(buffer)
        if self._context_free and self.consumption.of_state(state) != NO_WORDS:
            # An ambiguous grammar comes to the same point in very many ways. But a state that
            # only ends its level is met once for each level of a right recursion, on one path.
            point = (state, left, waiting.shape, *[one.text for one in self.draft.terms])
            if point in self._visited:
                self._fruitful += 1
                return
            self._visited.add(point)
        arcs = self.model.states[state].arcs
        for arc in self._in_order(arcs) if is_word else arcs:
            lengths = self.consumption.add(self.consumption.of_arc(arc), waiting.lengths) >> left
            if lengths & 1:
                yield arc, 0, here.copy()
            elif lengths:
                self._wanted_more = True

    def perform(self, step: Step, after: Path) -> bool | Iterable[Path]:
        arc, index, here = after
        if isinstance(step, Push):
            return self._push(self.target(step.state, here), arc, index, cast(Sketch, here))
        if isinstance(step, Advance) and here.buffer[REST] is not None:
            self._require(here.buffer[POSITION])
        return super().perform(step, after)

    def _push(self, state: str, arc: Arc, index: int, here: Sketch) -> Iterable[Path]:
        outer, position = _waiting(here), here.buffer[POSITION]
        pushed = (*outer.pushed, state) if position == outer.position != INSERTED else (state,)
        if pushed.count(state) > self.draft.length - position + 1:
            self._wanted_more = True
            return ()  # each of these levels would need a word of its own to be of any use
        rest, shape = self.consumption.of_arc(arc, index), outer.shape
        if rest != NO_WORDS:
            shape = self._shapes.setdefault((shape, arc, index), len(self._shapes) + 1)
        lengths = self.consumption.add(rest, outer.lengths)
        kept, here.registers = going_down(here.registers)
        resume = Return(arc, index, lengths, shape, position, pushed)
        here.caller = (here.caller, here.level, kept, here.unread_star, resume)
        return self.enter(state, here)

    def _words(self, step: Step | None, path: Path) -> Iterator[Path]:
        """The same step again, once for each word that could come next."""
        before = self._fruitful
        kinds = self.kinds.fitting(step)
        if self.random:
            # A big kind comes first more often than a small one, but does not swamp it.
            draw = self.random.random
            kinds = sorted(kinds, key=lambda kind: -(draw() ** len(kind) ** -0.5))
        yield from self._trying(kinds, path)
        if step is not None and self._fruitful == before:
            yield from self._trying(self.kinds.unlisted(step), path)

    def _trying(self, kinds: Sequence[Kind], path: Path) -> Iterator[Path]:
        arc, index, here = path
        terms = self.draft.terms
        for kind in kinds:
            for one in self._worth_trying(kind):
                terms.append(one)
                yield arc, index, here.copy()

    def _worth_trying(self, kind: Kind) -> Iterator[Term]:
        if len(kind) == 1:
            yield kind[0]
            return
        used = self.kinds.relatives(self.draft.terms)
        for one in self._in_order(kind):
            before = self._fruitful
            yield one
            if one not in used and self._fruitful == before:
                kind_of = self.kinds.kind_of
                yield from (other for other in used if kind_of[other] == kind_of[one])
                return
            used.pop(one, None)

    def _in_order(self, items: Sequence[Item]) -> Iterator[Item]:
        """As they are, or shuffled lazily, because the first is often the only one needed."""
        if self.random is None:
            yield from items
            return
        moved: dict[int, int] = {}
        for left in range(len(items), 0, -1):
            at = int(self.random.random() * left)
            yield items[moved.get(at, at)]
            moved[at] = moved.get(left - 1, left - 1)


def _waiting(here: Configuration) -> Return:
    return here.caller[4] if here.caller else _TOP


def _position(buffer: Buffer) -> int:
    """Of the next word of the sentence, under whatever the grammar has put on top of it."""
    while buffer[POSITION] == INSERTED:
        buffer = buffer[REST]
    return buffer[POSITION]
