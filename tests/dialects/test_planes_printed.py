"""Finin's printed grammar and dictionary, unchanged, give the results in his paper."""

import pytest
from support import parses, shared

from gatn import Grammar


def np(noun, det="NIL", adjectives="", modifiers=""):
    return f"(NP (N {noun}) (DET {det}) (ADJ{adjectives}) (MODIFIERS{modifiers}))"


def clause(verb, subject, obj, indirect="NIL"):
    return f"(S (VERB {verb}) (SUBJ {subject}) (OBJ {obj}) (INDOBJ {indirect}) (PPS NIL))"


RELATIVE = clause("HAVE", np("PLANE", "THE"), np("RECORD", adjectives=" POOR MAINTENANCE"))


@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        (
            "which planes required engine maintenance?",
            clause("REQUIRE", np("PLANE", "WHICH"), np("MAINTENANCE", adjectives=" ENGINE")),
        ),
        (
            "electrical repairs were required.",
            clause("REQUIRE", "SOMEONE", np("REPAIR", adjectives=" ELECTRICAL")),
        ),
        (
            "I want you to show me the planes which have poor maintenance records.",
            clause(
                "WANT",
                np("I"),
                clause("SHOW", np("YOU"), np("PLANE", "THE", "", f" {RELATIVE}"), np("I")),
            ),
        ),
        (
            "Which aircraft have very poor maintenance records?",
            clause("HAVE", np("PLANE", "WHICH"), np("RECORD", adjectives=" VERY POOR MAINTENANCE")),
        ),
    ],
)
def test_the_results_in_the_paper(engine, sentence, tree):
    grammar = Grammar.load(shared("printed/planes.atn"), shared("printed/planes.dic"))
    assert parses(grammar, sentence, start="s:")[0] == tree
