"""A reply's proof, line by line, in the grammar's own words."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from gatn.dialogue.dialogue import Dialogue, exchange
from gatn.dialogue.reply import Reply
from gatn.errors import GatnError
from gatn.grammar.forms import nodes
from gatn.grammar.run import Run, failure
from gatn.lisp.values import Value
from gatn.pictures.proofs import Reason
from gatn.toolkit.parser import Parser
from gatn.toolkit.tracing.rewriting import with_primitives
from semnet import NetworkError, Node, Proof
from semnet.verdicts import steps_of

_MOST_STEPS = 200


class Explainer:
    """A Reply only lists the beliefs that it rests on, so this listens to the grammar's ASK."""

    def __init__(self, dialogue: Dialogue) -> None:
        self._dialogue = dialogue
        self._proofs: list[Proof] = []
        #: The latest answer's proofs, which a bare "Why?" is about.
        self._earlier: list[Proof] = []
        listening = {nodes.ask: replace(nodes.ask, function=self._ask)}
        parser = dialogue._parser
        dialogue._parser = Parser(with_primitives(parser.model, listening), parser.scanner)

    def reply(
        self, sentence: str, how: Callable[[Dialogue, str], Reply] = exchange
    ) -> tuple[Reply, list[Reason]]:
        self._proofs = []
        reply = how(self._dialogue, sentence)
        used = set(reply.proof)
        proofs = [one for one in self._proofs or self._earlier if used.issuperset(one.support)]
        self._earlier = proofs
        if reply.kind != "question" or not (used or (proofs and reply.truth is not None)):
            return reply, []
        with self._dialogue.network.transaction(keep=False):
            return reply, _Lines(self._dialogue).of(reply, proofs)

    def _ask(self, run: Run, node: Value) -> Value:
        if type(node) is not Node:
            return nodes.ask.function(run, node)  # for its error
        try:
            verdict = run.network.ask(node)
        except NetworkError as error:
            raise failure(error) from None
        self._proofs += verdict.proofs or [one for pair in verdict.conflicts for one in pair]
        return nodes.as_value(verdict)


class _Lines:
    def __init__(self, dialogue: Dialogue) -> None:
        self._dialogue = dialogue
        self._network = dialogue.network
        self._lines: list[Reason] = []
        #: The lines that stand for each belief and each step.
        self._known: dict[Node | Proof, tuple[int, ...]] = {}
        #: The line that stands for the steps of a long proof that are left out.
        self._cut: tuple[int, ...] = ()

    def of(self, reply: Reply, proofs: list[Proof]) -> list[Reason]:
        steps = steps_of(proofs)
        covered = {step.by for step in steps}
        beliefs = [node for node in reply.proof if node not in covered]
        left_out = max(len(steps) - _MOST_STEPS, 0) + max(len(beliefs) - _MOST_STEPS, 0)
        self._cut = self._add(Reason(f"{left_out:,} more steps", "omitted")) if left_out else ()
        for step in steps[-_MOST_STEPS:]:
            self._known[step] = self._step(step)
        for node in beliefs[:_MOST_STEPS]:
            self._belief(node)
        used = {number for line in self._lines for number in line.premises}
        loose = tuple([number for number in range(len(self._lines)) if number not in used])
        return [*self._lines, Reason(reply.text, "answer", loose)]

    def _step(self, step: Proof) -> tuple[int, ...]:
        """One that the grammar cannot say is passed over, and its premises stand for it."""
        given = [line for one in step.premises for line in self._known.get(one, self._cut)]
        premises = tuple(dict.fromkeys([*given, *(self._belief(step.by) if step.by else ())]))
        text = self._said(step)
        if not text or any(self._lines[line].text == text for line in premises):
            return premises
        return self._add(
            Reason(text, "assumption" if step.presumed or step.supposed else "conclusion", premises)
        )

    def _belief(self, node: Node) -> tuple[int, ...]:
        if node not in self._known:
            is_rule = "CQ" in self._network.arcs(node)
            line = Reason(
                self._say(node) or node.name, "rule" if is_rule else "fact", (), node.name
            )
            self._known[node] = self._add(line)
        return self._known[node]

    def _said(self, step: Proof) -> str | None:
        is_told = step.by is not None and not (step.premises or step.by._rule)
        if step.arcs and not is_told:
            with suppress(NetworkError):  # it speaks of a witness, which went with the question
                node = self._network.unique(step.arcs)
                return self._say(node if step.holds else self._network.unique(_denial(node)))
        return None

    def _say(self, node: Node) -> str | None:
        with suppress(GatnError):
            return self._dialogue.generate(node)
        return None

    def _add(self, line: Reason) -> tuple[int, ...]:
        self._lines.append(line)
        return (len(self._lines) - 1,)


def _denial(node: Node) -> dict[str, object]:
    return {"MIN": 0, "MAX": 0, "ARG": node}
