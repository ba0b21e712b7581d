"""What has to hold of every sentence, whichever construction it has."""

import random
import re
from itertools import pairwise

import pytest
from scripts import sections, storyteller
from support import ROOT

from gatn import Dialogue
from gatn.toolkit.mishaps import UNWORKABLE
from semnet import Node


def stories():
    """Each script and each dialogue of the docs, as its setting and its sentences."""
    for path in sorted((ROOT / "tests" / "english").glob("*.txt")):
        for title, lines in sections(path.read_text("utf-8")):
            yield title, [line.partition(" -> ")[0] for line in lines]
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))):
        for setting, text in re.findall(r"```dialogue ?(\w*)\n(.*?)```", page.read_text(), re.S):
            yield f"{page.stem} {setting}", re.findall(r"^> (.+)", text, re.M)


STORIES = list(stories())
SENTENCES = sorted({sentence for _, sentences in STORIES for sentence in sentences})
WORDS = [re.findall(r"[\w'$]+|[,.?]", sentence) for sentence in SENTENCES]

# Its things are unrelated, but places, owners and numbers are in the stories too.
SKY = """
@prefix : <http://example.org/sky#> .
:Vela a :Nebula ; :locatedIn :Orbis ; :magnitude 12 ; :eclipses :Lyrix ; :hasSatellite :Quor .
:Lyrix a :Quasar ; :locatedIn :Orbis ; :magnitude 7 ; :chartedBy :Hipparx .
"""


def new_dialogue(setting):
    if "background" in setting:
        return storyteller()
    return Dialogue(world="closed" if "closed" in setting else "open")


def replies(dialogue, sentences):
    return [(one.text, one.truth, one.answers) for one in map(dialogue.respond, sentences)]


@pytest.mark.parametrize(("setting", "sentences"), STORIES, ids=[title for title, _ in STORIES])
def test_an_unrelated_graph_changes_no_reply(setting, sentences, write):
    loaded = new_dialogue(setting)
    loaded.load(write(SKY, "sky.ttl"))
    assert replies(loaded, sentences) == replies(new_dialogue(setting), sentences)


def stored(sentence):
    """The beliefs that a sentence leaves, apart from the nodes' numbers; None if it is refused."""
    dialogue = Dialogue()
    if dialogue.respond(sentence).kind != "statement":
        return None
    network, shapes = dialogue.network, {}
    for node in (one for one in network if isinstance(one, Node)):
        arcs = [
            (label, shapes.get(end, end)) for _, end, label in network.graph.edges(node, keys=True)
        ]
        shapes[node] = frozenset([node.kind, *arcs])
    return {shapes[node] for node in shapes if network.believes(node)}


#: Pairs with the same grammar and another meaning. Each is swapped either way.
SWAPS = {
    "N": ("dog cat", "dogs cats", "key coin", "book map", "tenant doctor", "tenants doctors"),
    "V": ("likes hates", "owns rents", "bought stole", "saw met", "sings swims", "left arrived"),
    "ADJ": ("tall rich", "red green", "old young", "big heavy", "hungry happy"),
    "other": ("Ann Zoe", "Mary Lena", "Bob Ivo", "two seven", "three nine"),
}
OTHER_WORD = {
    word: other
    for pairs in SWAPS.values()
    for pair in pairs
    for word, other in pairwise([*pair.split(), pair.split()[0]])
}
AUXILIARIES = ("is", "are", "was", "were", "may", "must", "can", "will")
STATEMENTS = [words for words in WORDS if words[-1] == "." and words.count(".") == 1]


def swapped(words):
    for at, word in enumerate(words):
        if word in OTHER_WORD:
            yield [*words[:at], OTHER_WORD[word], *words[at + 1 :]]


def denied(words):
    for at, word in enumerate(words, 1):
        if word in AUXILIARIES:
            yield [*words[:at], "not", *words[at:]]


@pytest.mark.parametrize("changed", [swapped, denied])
def test_a_changed_word_changes_what_is_stored(changed):
    pairs = [(words, other) for words in STATEMENTS for other in changed(words)]
    compared, same = 0, []
    for words, other in random.Random(0).sample(pairs, min(len(pairs), 400)):
        if (before := stored(" ".join(words))) and (after := stored(" ".join(other))):
            compared += 1
            same += [" ".join(other)] * (before == after)
    assert same == []
    assert compared > 200


def at_random(chance):
    return chance.choices(chance.choice(WORDS) + chance.choice(WORDS), k=chance.randint(1, 9))


def spliced(chance):
    """Few random sequences parse. Half of one sentence and half of another often do."""
    first, second = chance.choices(WORDS, k=2)
    return first[: chance.randint(1, len(first))] + second[chance.randrange(len(second)) :]


def with_a_stray_word(chance):
    words = list(chance.choice(WORDS))
    at = chance.randrange(len(words))
    words[at : at + chance.randint(0, 1)] = [chance.choice(chance.choice(WORDS))]
    return words


@pytest.mark.parametrize("graph", [None, "examples/geography/islands.ttl"])
@pytest.mark.parametrize("words", [at_random, spliced, with_a_stray_word])
def test_any_words_get_a_reply_or_a_plain_refusal(words, graph):
    chance, kinds = random.Random(0), set()
    for _ in range(15):
        dialogue = Dialogue()
        if graph:
            dialogue.load(ROOT / graph)
        for _ in range(15):
            sentence = " ".join(words(chance))
            reply = dialogue.respond(sentence)
            kinds.add(reply.kind)
            said = " ".join([reply.text, *reply.notes])
            assert reply.text and UNWORKABLE not in said, sentence
            assert not re.search(r"\.atn|\.py|#<|\bNIL\b|\bNone\b.*\(|\([A-Z-]{3,} ", said), (
                sentence
            )
    assert kinds == {"statement", "question", "error"}
