"""The English grammar: telling, starting up, and following a long story."""

from __future__ import annotations

import json
import random
import sys
from collections.abc import Iterator
from itertools import count, repeat
from pathlib import Path
from statistics import fmean

from benchmarks import phrases
from benchmarks.measure import GATN, SHARED, Row, process, race, slower
from benchmarks.parsing import first_feature_tree
from gatn import Dialogue

_PROOFWRITER = SHARED / "data" / "proofwriter.jsonl"
_BACKGROUND = Path(__file__).parents[1] / "examples" / "stories" / "background"
_PEOPLE = ("Mary", "John", "Sandra", "Daniel")
_PLACES = ("kitchen", "garden", "office", "hallway", "bedroom", "bathroom")
_STORIES_IN_A_ROUND = 20


def rows() -> Iterator[Row]:
    if _PROOFWRITER.exists():
        yield _telling()
    yield _first_reply()
    yield _long_story()


def _telling() -> Row:
    """Each story goes to a new Dialogue. Its time is shared among its sentences."""
    lines = _PROOFWRITER.read_text(encoding="utf-8").splitlines()
    stories = [json.loads(line)["turns"][0]["tell"] for line in lines]
    feature_tree = first_feature_tree()
    (ours, theirs), (replies, trees) = race(
        [lambda pair: Dialogue().tell(pair[0]), lambda pair: feature_tree(pair[1])],
        zip(stories, phrases.sentences(5), strict=False),
        _STORIES_IN_A_ROUND,
    )
    assert all(trees) and all(reply.kind == "statement" for story in replies for reply in story)
    sentences = fmean(map(len, replies[_STORIES_IN_A_ROUND:]))  # the first round is not timed
    work = "telling a ProofWriter sentence"
    return slower(work, ours / sentences, "NLTK on 5 words", theirs, 0.5)


def _first_reply() -> Row:
    chat = process(GATN, "chat", stdin="Every tenant who has a permit may use the garage.\n")
    importing = process(sys.executable, "-c", "import networkx")
    (ours, theirs), (outputs, _) = race([chat, importing], repeat(None), 1)
    assert all(output.startswith("I understand that every tenant") for output in outputs)
    return slower("the first reply of `gatn chat`", ours, "`import networkx`", theirs, 5)


def _long_story() -> Row:
    """The question is asked again and again, since that is what has to stay quick."""
    (long, long_end), (short, short_end) = _story(10_000), _story(1_000)
    (ours, theirs), (late, early) = race(
        [lambda _: long.ask("Where is Mary?"), lambda _: short.ask("Where is Mary?")], count(), 5
    )
    assert all(reply.answers == [long_end] for reply in late)
    assert all(reply.answers == [short_end] for reply in early)
    return slower('"Where is Mary?" after 10,000 events', ours, "after 1,000", theirs, 2)


def _story(events: int) -> tuple[Dialogue, str]:
    """People who go from room to room, and where Mary ends up."""
    dialogue, rng, places = Dialogue(), random.Random(events), {}
    for path in sorted(_BACKGROUND.iterdir()):
        dialogue.load(path)
    for _ in range(events):
        person = rng.choice(_PEOPLE)
        places[person] = f"the {rng.choice(_PLACES)}"
        dialogue.tell(f"{person} {rng.choice(('went', 'moved', 'travelled'))} to {places[person]}.")
    return dialogue, places["Mary"]
