"""Jupyter calls these methods by name."""

import sys

from gatn import Dialogue, Grammar
from semnet import Network


def test_a_grammar_and_a_network_are_pictures():
    assert ">NP/DET</text>" in Grammar.load("lucy")._repr_svg_()
    network = Network()
    network.build(lex="<dog>")
    assert ">&lt;dog&gt;</text>" in network._repr_svg_()


def test_without_graphviz_they_are_plain_text(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    assert (Grammar.load("lucy")._repr_svg_(), Network()._repr_svg_()) == (None, None)


def test_a_reply_is_text_with_what_it_rests_on():
    dialogue = Dialogue("english")
    dialogue.tell('"<b>" is a tenant.')
    page = dialogue.ask("Who is a tenant?")._repr_html_()
    assert "&lt;b&gt;" in page and "<b>" not in page and "rests on M1" in page
