"""A SNePS-like semantic network on networkx.

>>> net = Network()
>>> lucy = net.base()
>>> net.build(agent=lucy, verb="see", object="saw")
M1
>>> net.deduce(agent=Variable("who"), verb="see")
(M1,)
>>> net.follow(lucy, "AGENT-")
(M1,)
"""

from semnet.errors import NetworkError
from semnet.network import Network
from semnet.nodes import Node, Pattern, Variable
from semnet.paths import Path

__all__ = ["Network", "NetworkError", "Node", "Path", "Pattern", "Variable"]
