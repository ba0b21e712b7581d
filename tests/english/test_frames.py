"""docs/frames.md gives the arcs that sentences really store, and every feature of the lexicon."""

import re

import pytest
from support import ROOT

from gatn import Dialogue
from semnet import Node

PAGE = (ROOT / "docs" / "frames.md").read_text("utf-8")
EXAMPLES = [
    example
    for block in re.findall(r"```frames\n(.*?)```", PAGE, re.DOTALL)
    for example in re.findall(r"^> (.+)\n([^>]*)", block, re.MULTILINE)
]


def written(graph, term):
    if not isinstance(term, Node):
        return f'"{term}"' if " " in str(term) else str(term)
    arcs = [(label, end) for _, end, label in graph.edges(term, keys=True)]
    if term.kind == "M":
        return f"({' '.join(f'{label} {written(graph, end)}' for label, end in arcs)})"
    word = next(end for label, end in arcs if label in ("NAME", "NOUN", "SORT", "LETTER"))
    return ("?" if term.kind == "V" else "" if arcs[0][0] == "NAME" else "#") + word


def stored(sentence):
    dialogue = Dialogue()
    (reply,) = dialogue.tell(sentence)
    assert all(map(dialogue.network.believes, reply.nodes))
    return [written(dialogue.network.graph, node) for node in reply.nodes]


@pytest.mark.parametrize(("sentence", "beliefs"), EXAMPLES, ids=[one for one, _ in EXAMPLES])
def test_a_sentence_stores_what_the_page_says(sentence, beliefs):
    assert " ".join(stored(sentence)) == " ".join(beliefs.split())


def test_the_page_has_examples_and_every_feature():
    entries = "".join(path.read_text() for path in (ROOT / "grammars" / "english").glob("*.lex"))
    senses = re.findall(r"\(CTGY \. \w+\)((?:\s*\([^()]*\))*)", entries)
    features = {name for sense in senses for name in re.findall(r"\(([A-Z-]+)", sense)}
    general = "".join(
        (ROOT / "docs" / f"{one}.md").read_text("utf-8") for one in ("lexicon", "graphs")
    )
    assert len(EXAMPLES) > 20 and len(features) > 50
    assert sorted(name for name in features if f"`{name}`" not in PAGE + general) == []
