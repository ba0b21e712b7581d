"""What all the paths of one parse share."""

from __future__ import annotations

from collections.abc import Mapping, Sized
from typing import Any

from gatn.errors import GatnError, KnowledgeBaseError
from gatn.files import PathLike
from gatn.lexicon.tokens import Scanner
from gatn.limits import SECONDS
from gatn.lisp.evaluator import Runtime
from gatn.lisp.expressions import Lambda, Primitive
from gatn.meaning.knowledge import Knowledge
from semnet import Network, NetworkError, OutOfTime, StoreError
from semnet.arcs import ArcTable
from semnet.network import contents_of

NOW = "NOW"
NO_FLOOR = float("-inf")


def new_network(path: PathLike | None = None, world: str = "open") -> Network:
    """A network that starts with one node, B1, which is NOW."""
    network = Network(path, world=world, seconds=SECONDS.value)
    if not network.lookup(NOW):
        with network.transaction():
            if not network.lookup(NOW):  # another process may have been first
                network.assign(NOW, network.base())
    return network


def failure(error: NetworkError, lead: str = "") -> GatnError:
    """semnet's error as gatn's."""
    if isinstance(error, OutOfTime):
        return SECONDS.exceeded("the question was not settled within")
    return (KnowledgeBaseError if isinstance(error, StoreError) else GatnError)(f"{lead}{error}")


class Run(Runtime):
    """The words, the network and the stack of choices.

    A caller that passes a network has a transaction open on it, so that writes can be undone.
    Otherwise the run makes a network of its own, if the grammar ever asks for one.
    """

    __slots__ = (
        *("_network", "arcs", "changes", "choices", "floor", "known"),
        *("next_floor", "open_choices", "scanner", "table", "transaction"),
    )

    def __init__(
        self,
        scanner: Scanner,
        functions: Mapping[str, Primitive | Lambda],
        network: Network | None = None,
    ) -> None:
        self.renew()
        self.scanner = scanner
        self.functions = functions
        #: The engine's open choices. A primitive may note the length, and later cut back to it.
        self.choices: list[Any] = []
        #: The engine's substring table, once it has one.
        self.table: Any = None
        #: A path whose weight falls below the floor is put off. The best of them is the next floor.
        self.floor = self.next_floor = NO_FLOOR
        #: The choices that the grammar has called a real ambiguity, by their ids.
        self.open_choices: dict[int, Any] = {}
        #: The `knowledge`, once it has been asked for. A hot path reads it without a call.
        self.known: Knowledge | None = None
        self._network = network
        self.transaction = None if network is None else network.transaction()
        #: The network's arcs, if there is one yet. Write `run.arcs or run.first_arcs()`.
        self.arcs = None if network is None else contents_of(network).table
        #: The network's journal. Its length is the `mark`, which a hot loop reads without a call.
        self.changes: Sized = () if network is None else contents_of(network).journal.changes

    @property
    def network(self) -> Network:
        if self._network is None:
            self._network = new_network()
            self.transaction = self._network.transaction()
            journal = contents_of(self._network).journal
            journal.record_from_now_on()  # another thread may ask for the next parse
            self.changes = journal.changes
        return self._network

    @property
    def knowledge(self) -> Knowledge:
        if self.known is None:
            self.known = Knowledge(self.network, self.scanner, self)
        return self.known

    def first_arcs(self) -> ArcTable:
        self.arcs = contents_of(self.network).table
        return self.arcs

    def mark(self) -> int:
        """The present state of the network, for `undo`."""
        return len(self.changes)

    def undo(self, mark: int) -> None:
        if self.transaction is not None:
            self.transaction.rollback(mark)
