"""One sentence's way through a grammar whose top level pops what it read, to have it understood.

words -> arcs -> Parses -> Readings, ranked -> the best one's Message -> arcs, from G -> words
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from gatn.engine.best_first import best_first, first_parse
from gatn.engine.diagnosis import FAULT
from gatn.engine.selection import Engine
from gatn.errors import GatnError
from gatn.grammar.buffer import WORD, cells, of_words, with_item
from gatn.grammar.configuration import NO_REGISTERS, Configuration, Registers
from gatn.grammar.forms.phrases import as_lisp
from gatn.grammar.model import ASKING, GENERATE, MEMORY, TO_SOURCE
from gatn.lexicon.tokens import Word
from gatn.limits import MOST_PARSES, RationSpent
from gatn.lisp.values import NIL, T, Value, equal, flatten
from gatn.meaning.discourse import Discourse
from gatn.meaning.messages import Message, Refusal
from gatn.meaning.readings import Hearer, Reading, Response
from gatn.meaning.terms import Parse

if TYPE_CHECKING:
    from gatn.toolkit.parser import Parser

#: The steps that may go into looking for more parses, once there is one.
_FURTHER_STEPS = 30_000
_STEPS_TO_SAY = 500  # a belief


class Exchange:
    def __init__(self, parser: Parser, state: str, start: Configuration) -> None:
        self._parser = parser
        self._state = state
        self._start = start
        self._run = start.run
        self._words: list[Word] = [cell[WORD] for cell in cells(start.buffer)]
        self._mark = self._run.mark()
        self._is_cut_short = self._has_other_value = False
        self._given = self._with_source(start.registers)
        memory = start.registers.get(MEMORY)
        self._hearer = Hearer(
            self._run.knowledge,
            memory if isinstance(memory, Discourse) else Discourse(),
            self._words,
            is_asked=bool(start.registers.get(ASKING)),
            trusts_arcs=parser.model.is_redefined,
        )

    def replies(self) -> Iterator[Configuration]:
        """The end of the reply to each reading, best first, as if it had been the only one.

        If all are refused, that of the first has the register FAULT. A state that pops no Parse
        has its own results.
        """
        parses = self._parses(self._given)
        if not parses:
            self._run.undo(self._mark)
            engine = self._parser.engine
            if self._has_other_value or engine is not self._parser.quiet_engine:
                yield from best_first(partial(engine.search, self._state), self._start)
            return
        # Most sentences have one parse, whose cost nobody needs to know.
        if len(parses) == 1 and not parses[0].is_hasty:
            yield self._reply(parses[0], [])
            return
        readings = self._ranked(parses)
        for reading in [one for one in readings if not one.cost.is_refused] or readings[:1]:
            tied = [one for one in readings if one.cost == reading.cost and one is not reading]
            yield self._reply(reading.parse, [] if reading.cost.is_refused else tied)
            self._run.undo(self._mark)

    def readings(self) -> list[tuple[Value, Value]]:
        """The words and the term of each reading that is not refused, best first."""
        readings = self._ranked(self._parses(self._given))
        return [
            (self._said_back(one.parse), one.parse.term)
            for one in readings
            if not one.cost.is_refused
        ]

    # Reading

    def _with_source(self, registers: Registers) -> Registers:
        frames = self._run.knowledge.frames
        is_to_source = frames.has_any and any(
            frames.has_name(sense.get("KEY")) or frames.has_word("CLASS", sense["ROOT"])
            for word in self._words
            for sense in word.senses
        )
        return {**registers, TO_SOURCE: T} if is_to_source else registers

    def _parses(self, registers: Registers) -> list[Parse]:
        run, parses = self._run, list[Parse]()
        try:
            for value in self._search(self._parser.quiet_engine, registers):
                if type(value) is not Parse:
                    self._has_other_value = True
                    break
                if len(parses) == MOST_PARSES:
                    raise RationSpent
                if not parses:
                    run.ration(_FURTHER_STEPS)
                if not any(equal(run, value.term, other.term) for other in parses):
                    parses.append(value)
        except RationSpent:
            self._is_cut_short = True
        run.ration(None)
        run.choices.clear()
        return parses

    def _search(self, engine: Engine, registers: Registers) -> Iterator[Value]:
        """The first parse, and those that differ from it where the arcs left a choice open.

        The other choices only keep the search going past words that are hard to read. To take them
        without need would give the sentence meanings that no reader would think of.
        """
        run, start = self._run, self._start
        finished = first_parse(
            engine, self._state, Configuration(run, start.buffer, registers, start.globals)
        )
        while finished is not None:
            yield finished.value
            # Going on would undo any nodes that the arcs have built.
            is_clean = run.mark() == self._mark
            run.choices[:] = [
                one for one in run.choices if id(one) in run.open_choices and is_clean
            ]
            finished = engine.resume(finished) if run.choices else None

    def _retrace(self, parse: Parse) -> None:
        """A tool that watches is shown the search as far as the parse that won."""
        if (engine := self._parser.engine) is not self._parser.quiet_engine:
            self._run.undo(self._mark)
            any(equal(self._run, one.term, parse.term) for one in self._search(engine, self._given))
            self._run.choices.clear()

    def _ranked(self, parses: list[Parse]) -> list[Reading]:
        """A fragment that no source can answer is no parse at all."""
        readings = self._hearer.readings(parses)
        kept = [one for one in readings if not (one.cost.is_refused and one.parse.is_hasty)]
        if kept or not readings:
            return kept
        return self._hearer.readings(self._parses(self._start.registers))

    # Replying

    def _reply(self, parse: Parse, tied: list[Reading]) -> Configuration:
        self._retrace(parse)
        notes = [self._tie(parse, one.parse) for one in tied[:1]]
        notes += [Message("CUT-SHORT")] * self._is_cut_short
        try:
            response = self._hearer.respond(parse)
        except Refusal as refusal:
            self._run.undo(self._mark)
            finished = self._say(refusal.message)
            finished.registers = {FAULT: (refusal.at, finished.value)}
            return finished
        return self._said(response, notes)

    def _tie(self, taken: Parse, other: Parse) -> Message:
        """If the other reading has only the words that were typed, the one taken is said too."""
        words = self._said_back(other)
        said = " ".join(map(str, flatten(self._run, words))).upper().split()
        is_same = {word.typed.upper() for word in self._words}.issuperset(said[:-1])
        return Message("OTHER-READING", WORDS=words, TAKEN=is_same and self._said_back(taken))

    def _said(self, response: Response, notes: list[Message]) -> Configuration:
        """With the registers that docs/notation.md gives for a Dialogue."""
        outcome = response.outcome
        self._run.allow(_STEPS_TO_SAY * (len(outcome.made_proof) + len(outcome.answers)))
        registers = {
            "TYPE": "Q" if response.is_question else NIL,
            "TRUTH": {True: "TRUE", False: "FALSE", None: "UNKNOWN"}[outcome.truth],
            "PROOF": as_lisp(outcome.proof),
            "NODES": as_lisp(outcome.nodes),
            "COLUMNS": tuple(outcome.columns),
            "ROWS": _positions(outcome.rows, outcome.answers),
            "NOTES": tuple([self._say(note).value for note in (*response.notes, *notes)]),
            "IN-ORDER": as_lisp(outcome.is_ordered),
            MEMORY: response.discourse,
        }
        message = outcome.message.plus(
            NAMED=outcome.answers, USED=[*outcome.stated, *outcome.made_proof]
        )
        return self._say(message, registers, self._parser.engine)

    def _said_back(self, parse: Parse) -> Value:
        with self._run.knowledge.supposing():
            return self._say(self._hearer.sketch(parse, is_ranked=True)[1]).value

    def _say(
        self, message: Message, registers: Registers = NO_REGISTERS, engine: Engine | None = None
    ) -> Configuration:
        run, parser, mark = self._run, self._parser, self._run.mark()
        buffer = with_item(message, of_words(()), parser.scanner)
        here = Configuration(run, buffer, registers, parser.model.globals)
        finished = (engine or parser.quiet_engine).backtracker.first(GENERATE, here)
        run.choices.clear()
        run.undo(mark)
        if finished is None:
            raise GatnError(f"the grammar has no way to say {message}")
        return finished


def _positions(rows: Sequence[Sequence[Value]], answers: Sequence[Value]) -> Value:
    places = {answer: at for at, answer in enumerate(answers)} if rows else {}
    return tuple([tuple([places[value] for value in row]) for row in rows])
