"""Playing a script: lines that must be understood, and questions with their results."""

import re

from support import ROOT

from gatn import Dialogue

TRUTHS = {"yes": True, "no": False, "unknown": None}


def sections(text):
    """Each heading with its lines."""
    for section in text.split("\n## ")[1:]:
        title, *lines = section.splitlines()
        yield title, [line for line in lines if line.strip() and not line.startswith("#")]


def failures(lines, dialogue=None):
    dialogue = dialogue or Dialogue("english")
    for line in lines:
        sentence, arrow, expected = line.partition(" -> ")
        reply = dialogue.respond(sentence)
        if not arrow:
            is_right = reply.kind == "statement" and reply.truth
        elif expected in TRUTHS:
            is_right = reply.kind != "error" and reply.truth is TRUTHS[expected]
        elif expected == "refused":
            is_right = reply.kind == "error"
        elif expected.startswith('"'):
            is_right = reply.text == expected[1:-1]
        else:
            answers = [re.sub("^(?:an?|the) ", "", str(one)).lower() for one in reply.answers]
            is_right = sorted(answers) == sorted(expected.lower().split("; "))
        if not is_right:
            yield f"{line}\n    {reply.text} {reply.answers}"


def storyteller(**options):
    dialogue = Dialogue(**options)
    for path in sorted((ROOT / "examples" / "stories" / "background").iterdir()):
        dialogue.load(path)
    return dialogue
