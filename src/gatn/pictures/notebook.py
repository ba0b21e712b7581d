"""What Jupyter shows. Without Graphviz, it shows the plain text that it would for any object."""

from __future__ import annotations

from gatn.errors import GatnError
from gatn.grammar.model import Model
from gatn.pictures.diagram import Diagram
from gatn.pictures.grammars import grammar_picture
from gatn.pictures.networks import network_picture
from gatn.pictures.picture import Picture
from semnet import Network

_MOST_NODES = 60  # a cell is narrower than a file's viewer


def grammar_svg(model: Model) -> str | None:
    return _svg(grammar_picture(Diagram(model), most=_MOST_NODES))


def network_svg(network: Network) -> str | None:
    """semnet finds this by an entry point, since it may not import gatn."""
    return _svg(network_picture(network, most=_MOST_NODES))


def _svg(picture: Picture) -> str | None:
    try:
        return picture.svg()
    except GatnError:
        return None
