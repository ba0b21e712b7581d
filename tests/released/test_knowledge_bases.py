"""Knowledge bases that release 0.1.0 wrote through English still answer, and still grow.

At commit c6c8cec, NAME.kb was made by loading the files of NAME/ in name order into
`Dialogue(kb="NAME.kb")`. Only that commit may remake one. NAME.txt holds model-labelled scripts,
which the release passed.
"""

import shutil
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from rdflib import Graph
from scripts import failures, sections

from gatn import Dialogue
from semnet import Node

HERE = Path(__file__).parent
#: For each knowledge base, a thing, and some words that its description has.
KNOWN = {
    "rules": ("Ines", "three kayaks"),
    "story": ("Felix", "carrying the lantern"),
    "lexicon": ("Greta", "two vaxen"),
    "rdf": ("Ashby", "founded by Edda Lund"),
}
SCRIPTS = [
    pytest.param(name, lines, id=f"{name}: {title}")
    for name in KNOWN
    for title, lines in sections((HERE / f"{name}.txt").read_text("utf-8"))
]


@pytest.fixture
def kb(name, tmp_path):
    return shutil.copy(HERE / f"{name}.kb", tmp_path)


def contents(network, but=None):
    """The beliefs, and each thing or variable with the arcs that reach it, free of node numbers."""

    @cache
    def shape(term):
        if not isinstance(term, Node):
            return repr(term)
        arcs = sorted(f"{label} {shape(end)}" for label, end in arcs_from(term) if label != but)
        return f"{term.kind}({', '.join(arcs)})"

    def arcs_from(node):
        return [(label, end) for label, ends in network.arcs(node).items() for end in ends]

    beliefs = [term for term in network if network.believes(term)]
    # Two things may have one shape, so only their uses show that they were merged or swapped.
    uses, waiting = {}, list(beliefs)
    while waiting:
        node = waiting.pop()
        for label, end in arcs_from(node):
            if isinstance(end, Node):
                if end not in uses:
                    waiting.append(end)
                uses.setdefault(end, set()).add(f"{label} of {shape(node)}")
    things = [(shape(node), *sorted(uses[node])) for node in uses if node.kind != "M"]
    return Counter(map(shape, beliefs)) + Counter(things)


@pytest.mark.parametrize(("name", "lines"), SCRIPTS)
def test_it_plays_a_script_and_reopens(kb, lines):
    last_question = [line for line in lines if "? -> " in line and line[:4] != "Why?"][-1]
    with Dialogue(kb=kb) as dialogue:
        assert list(failures(lines, dialogue)) == []
        before = contents(dialogue.network)
    with Dialogue(kb=kb) as dialogue:
        assert contents(dialogue.network) == before
        assert list(failures([last_question], dialogue)) == []


@pytest.mark.parametrize("name", KNOWN)
def test_it_is_described(name, kb):
    thing, words = KNOWN[name]
    with Dialogue(kb=kb) as dialogue:
        assert words in dialogue.describe()
        assert words in dialogue.describe(thing)


@pytest.mark.parametrize("name", KNOWN)
def test_the_same_text_stores_the_same_arcs(name, kb):
    with Dialogue() as today, Dialogue(kb=kb) as released:
        for path in sorted((HERE / name).iterdir()):
            today.load(path)
        but = "KEY" if name == "rdf" else None  # A graph's things have gained spellings.
        new, old = contents(today.network, but), contents(released.network, but)
    assert old
    assert {"gained": list(new - old), "lost": list(old - new)} == {"gained": [], "lost": []}


@pytest.mark.parametrize("name", ["rdf"])
def test_its_triples_are_not_loaded_twice_and_come_back_out(kb, tmp_path):
    graph, export = HERE / "rdf" / "1-valley.ttl", tmp_path / "export.ttl"
    with Dialogue(kb=kb) as dialogue:
        before = contents(dialogue.network)
        dialogue.load(graph)
        assert contents(dialogue.network) == before
        dialogue.save(export)
    assert set(Graph().parse(graph)) < set(Graph().parse(export))
