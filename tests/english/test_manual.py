"""The examples in the docs are what the grammar really says."""

import re

import pytest
from scripts import storyteller
from support import ROOT

from gatn import Dialogue

BLOCK = re.compile(r"```dialogue ?(\w*)\n(.*?)```", re.DOTALL)
EXAMPLES = [
    example
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
    for example in BLOCK.findall(page.read_text("utf-8"))
]


def test_there_are_examples():
    assert len(EXAMPLES) > 10


@pytest.mark.parametrize(("setting", "text"), EXAMPLES, ids=[text[2:40] for _, text in EXAMPLES])
def test_an_example_in_the_docs(setting, text):
    dialogue = storyteller() if setting == "background" else Dialogue(world=setting or "open")
    for exchange in ("\n" + text).split("\n> ")[1:]:
        sentence, _, reply = exchange.partition("\n")
        assert dialogue.respond(sentence).text == " ".join(reply.split())
