"""A SNePS-like semantic network on networkx, with a reasoner.

>>> net = Network()
>>> x = net.variable()
>>> net.build(agent="Lucy", verb="sing")
M1
>>> net.build(forall=x, ant=net.mention(agent=x, verb="sing"), cq=net.mention(which=x, adj="glad"))
M4
>>> verdict = net.ask(which=Variable("who"), adj="glad")
>>> verdict.answers, verdict.support
(({%who: 'Lucy'},), (M1, M4))
"""

from semnet.errors import Contradiction, NetworkError, OutOfTime, StoreError
from semnet.network import Network
from semnet.nodes import Node, Pattern, Variable
from semnet.paths import Path
from semnet.verdicts import Proof, Verdict

__all__ = [
    "Contradiction",
    "Network",
    "NetworkError",
    "Node",
    "OutOfTime",
    "Path",
    "Pattern",
    "Proof",
    "StoreError",
    "Variable",
    "Verdict",
]
