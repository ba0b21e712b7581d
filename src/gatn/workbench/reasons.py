"""A reply's proof, line by line, in the grammar's own words."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import islice

from gatn.dialogue.dialogue import Dialogue, exchange, speaker_of
from gatn.dialogue.reply import Reply
from gatn.errors import GatnError
from gatn.pictures.proofs import Reason
from semnet import NetworkError, Node, Proof, Verdict
from semnet.network import contents_of
from semnet.nodes import Pairs, Term
from semnet.verdicts import steps_of

_MOST_STEPS = 200
_MOST_COMPARED = 1_000
_SUPPOSITION = "Suppose any such case."


class Explainer:
    """A Reply only lists the beliefs that it rests on, so this listens for the verdicts."""

    def __init__(self, dialogue: Dialogue) -> None:
        self._dialogue = dialogue
        self._proofs: list[Proof] = []
        #: The latest answer's proofs, which a bare "Why?" is about.
        self._earlier: list[Proof] = []
        #: The arcs of the things that those proofs say there are. They go when a question ends.
        self._witnesses: dict[Term, Pairs] = {}

    def reply(
        self, sentence: str, how: Callable[[Dialogue, str], Reply] = exchange
    ) -> tuple[Reply, list[Reason]]:
        contents, speaker = contents_of(self._dialogue.network), speaker_of(self._dialogue)
        explained: list[list[Reason]] = []
        self._proofs, contents.on_verdict = [], self._note
        speaker.on_reply = lambda reply: explained.append(self._reasons(reply))
        try:
            reply = how(self._dialogue, sentence)
        finally:
            contents.on_verdict = speaker.on_reply = None
        # A line keeps its node's name only if the node has outlasted the question.
        lasting = set(map(str, reply.proof))
        lines = explained[-1] if explained else self._reasons(reply)
        return reply, [one if one.node in lasting else one._replace(node=None) for one in lines]

    def _reasons(self, reply: Reply) -> list[Reason]:
        used = set(reply.proof)
        proofs = [one for one in self._proofs or self._earlier if used.issuperset(one.support)]
        self._earlier, lines = proofs, []
        if reply.kind == "question" and (used or (proofs and reply.truth is not None)):
            with self._dialogue.network.transaction(keep=False):
                lines = _Lines(self._dialogue, self._witnesses).of(reply, proofs)
        self._proofs = []
        return lines

    def _note(self, verdict: Verdict) -> None:
        proofs = verdict.proofs or [one for pair in verdict.conflicts for one in pair]
        if not self._proofs:
            self._witnesses = {}
        self._proofs += proofs
        table = contents_of(self._dialogue.network).table
        terms = [term for step in steps_of(proofs) for _, term in step.arcs]
        for term in terms:
            if term not in self._witnesses and table.ends(term, "SKF"):
                self._witnesses[term] = table.pairs(term)
                terms += [part for _, part in self._witnesses[term]]


class _Lines:
    def __init__(self, dialogue: Dialogue, witnesses: Mapping[Term, Pairs]) -> None:
        self._dialogue = dialogue
        self._witnesses = witnesses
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
        given = [self._known.get(one, self._cut) for one in step.premises]
        single = {lines[0] for lines in given if len(lines) == 1}
        implied = {line for one in single for line in self._lines[one].premises} - single
        used = [line for lines in given for line in lines if line not in implied]
        premises = tuple(dict.fromkeys([*used, *(self._belief(step.by) if step.by else ())]))
        text = self._said(step) or (_SUPPOSITION if step.supposed else None)
        if not text or any(self._lines[line].text == text for line in premises):
            return premises
        is_assumed = step.presumed or step.supposed
        line = Reason(text, "assumption" if is_assumed else "conclusion", premises)
        return (self._lines.index(line),) if line in self._lines else self._add(line)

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
        is_of_witness = dict(step.arcs).get("MEMBER") in self._witnesses  # a permit is a permit
        if not step.arcs or is_told or is_of_witness:
            return None
        try:
            node = self._rebuilt(self._as_told(step.arcs))
        except NetworkError:  # it speaks of a thing that was only supposed
            return None
        text = self._say(node if step.holds else self._network.unique(_denial(node)))
        return None if text is None or node.name in text else text

    def _rebuilt(self, arcs: Pairs) -> Node:
        """The reasoner lets witnesses nest only a few deep."""
        known = self._witnesses
        return self._network.unique(
            [(a, self._rebuilt(known[b]) if b in known else b) for a, b in arcs]
        )

    def _as_told(self, arcs: Pairs) -> Pairs:
        """The reasoner sorts arcs, but a grammar may say them in order. A like node shows which."""
        table, labels = contents_of(self._network).table, {label for label, _ in arcs}
        holders = min([table.starts(label) for label, _ in arcs], key=len)
        for node in islice(holders, _MOST_COMPARED):
            order = [label for label, _ in table.pairs(node)]
            if labels == set(order):
                return tuple(sorted(arcs, key=lambda arc: order.index(arc[0])))
        return arcs

    def _say(self, node: Node) -> str | None:
        with suppress(GatnError):
            return self._dialogue.generate(node)
        return None

    def _add(self, line: Reason) -> tuple[int, ...]:
        self._lines.append(line)
        return (len(self._lines) - 1,)


def _denial(node: Node) -> dict[str, object]:
    return {"MIN": 0, "MAX": 0, "ARG": node}
