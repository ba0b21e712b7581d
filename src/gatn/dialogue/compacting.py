"""Rewriting a knowledge base without what was forgotten. docs/store.md says what stays."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from gatn.errors import KnowledgeBaseError
from gatn.files import PathLike, checked_path
from gatn.grammar.run import failure
from gatn.limits import SECONDS
from gatn.meaning.describing import is_sayable
from semnet import NetworkError, Node
from semnet.collector import without_collector
from semnet.contents import Contents
from semnet.erasing import erased
from semnet.nodes import NODE_NAME, Pairs, Term, age
from semnet.rdf.pruning import prune
from semnet.store import Store

_STORY = "STORY"
#: Arcs that make a node a proposition, though no sentence says it by itself.
_UNSAID = ("GROUP", "SUBVERB", "EARLIER", "PRESUMED")


class Compacted(NamedTuple):
    #: How many forgotten facts were erased, and how many stay as part of something else.
    erased: int
    mentioned: int


def compact(path: PathLike) -> Compacted:
    if not Path(checked_path(path)).exists():
        raise KnowledgeBaseError(f"there is no knowledge base {path}")
    contents = Contents()
    contents.journal.record_from_now_on()
    try:
        with without_collector(), closing(Store(path, contents, SECONDS.value)) as store:
            store.begin(writing=True)
            survey = _Survey(contents)
            if remains := survey.remains():
                remains |= dict.fromkeys(prune(contents, remains), ())
            store.rewrite(list(erased(contents, remains)))
    except NetworkError as error:
        raise failure(error) from None
    gone = sum(fact in remains for fact in survey.forgotten)
    return Compacted(gone, len(survey.forgotten) - gone)


class _Survey:
    """Finds the nodes that are still needed, in a network whose every change is recorded."""

    def __init__(self, contents: Contents) -> None:
        self._contents, self._table = contents, contents.table
        log = contents.journal.changes
        self._arcs: dict[Node, Pairs] = {one[1]: one[2] for one in log if one[0] == "node"}
        self._retracted = {one[1] for one in log if one[0] == "belief" and not one[1]._believed}
        self._story = contents.names.get(_STORY, ())
        self._history = self._ended_by_the_story()
        #: The story leaves a node with the arc HAPPENING for each event that it works out.
        self.forgotten = {
            node
            for node in self._retracted - self._history
            if not self._table.leaves(node, "HAPPENING")
        }

    def remains(self) -> dict[Node, Pairs]:
        """Each node that has something to lose, with the arcs that it keeps."""
        needed = self._needed()
        remains: dict[Node, Pairs] = {}
        counted: set[Term] = set()
        for node, arcs in reversed(self._arcs.items()):
            nouns = [arc for arc in arcs if arc[0] == "NOUN"]
            if node in needed:
                counted.update(nouns)
                continue
            # "The third dog" is the third only while the first two are dogs.
            left = tuple([arc for arc in nouns if arc in counted])
            if left != arcs or node in self._retracted:
                remains[node] = left
        return remains

    def _needed(self) -> set[Node]:
        named = [
            one for name, terms in self._contents.names.items() if name != _STORY for one in terms
        ]
        needed = self._under([*named, *[node for node in self._arcs if node._believed]])
        # The story keeps all its steps, but someone who is wholly forgotten is nameless in them.
        dropped = self._under(self.forgotten) - needed
        needed |= self._under(one for one in self._history if self._subject(one) not in dropped)
        needed |= {one for one in self._under(self._story) if one.kind != "B" or one not in dropped}
        values = {end for node in needed for _, end in self._arcs[node] if type(end) is str}
        words = {word for value in values for word in value.split()}
        for node in self._arcs:  # oldest first, since a note may be about a note
            if node not in needed and self._is_note(node, needed, words):
                needed.add(node)
        return needed

    def _is_note(self, node: Node, needed: set[Node], words: set[str]) -> bool:
        """Whether it is no claim, but a lexicon, a ledger, or the wording of something needed."""
        table, arcs = self._table, self._arcs[node]
        if node.kind != "M" or node in self._retracted:
            return False
        is_claim = node._rule or is_sayable(arcs) or any(table.leaves(node, at) for at in _UNSAID)
        is_part = table.is_target(node) and not table.leaves(node, "LOAD")
        return (
            not (is_claim or is_part)
            and all(end in needed for _, end in arcs if type(end) is Node)
            and words.issuperset(table.ends(node, "PRECEDES"))
        )

    def _under(self, roots: Iterable[Term]) -> set[Node]:
        """Some nodes, and all those that they are made of."""
        found, pending = set[Node](), list(roots)
        while pending:
            if type(node := pending.pop()) is Node and node not in found:
                found.add(node)
                pending += [end for _, end in (*self._arcs[node], *self._table.pairs(node))]
                pending += self._prototypes(node)
        return found

    def _prototypes(self, witness: Node) -> list[Node]:
        """A witness is described by a rule's variable, which it gives by name."""
        names = [str(function).rpartition(".")[2] for function in self._table.ends(witness, "SKF")]
        numbers = [int(parts[2]) for parts in map(NODE_NAME.fullmatch, names) if parts]
        return [one for at in numbers for one in self._contents.nodes["V"][at - 1 : at]]

    def _ended_by_the_story(self) -> set[Node]:
        """The facts that time has overtaken, as opposed to those that were taken back."""
        is_ended: dict[Term, bool] = {}
        steps, seen = list(self._story), set(self._story)
        for step in steps:  # latest first
            for label in ("BEGAN", "ENDED", "EVENT"):
                for fact in self._table.ends(step, label):
                    is_ended.setdefault(fact, label == "ENDED")
            steps += [one for one in self._table.ends(step, "PREVIOUS") if one not in seen]
            seen.add(steps[-1])
        return {fact for fact in self._retracted if is_ended.get(fact)}

    def _subject(self, fact: Term) -> Term:
        while type(fact) is Node and fact.kind == "M" and (arcs := self._arcs[fact]):
            inner = self._table.end(fact, "ARG") or self._table.end(fact, "OF") or arcs[0][1]
            fact = inner if age(inner) < age(fact) else None
        return fact
