"""Long sentences, in a grammar whose tests look at trees and whose meanings are closures."""

import pytest

from gatn import Dialogue, ParseError

RELATIVES = "Mary saw a dog" + " that chased a cat that ate a mouse" * 10


@pytest.fixture(autouse=True)
def compiled(monkeypatch):
    monkeypatch.setenv("GATN_ENGINE", "compiler")


@pytest.mark.parametrize(
    "start",
    [
        RELATIVES,
        "Mary saw a dog" + " in the park with a telescope" * 10,
        "Mary saw a dog" + " and John likes the cat" * 10,
    ],
)
def test_a_bad_last_word_is_refused_at_its_place(start):
    dialogue = Dialogue()
    with pytest.raises(ParseError, match="expected") as refused:
        dialogue.tell(f"{start} the.")
    assert refused.value.column > len(start)
    assert dialogue.describe() == ""


def test_a_search_that_was_cut_short_says_so():
    assert "cut short" in Dialogue().respond(f"{RELATIVES} the.").text
    assert "cut short" not in Dialogue().respond("Mary saw a dog the.").text


def test_three_hundred_nested_clauses():
    sentence = "John thinks that " * 300 + "Mary sleeps."
    assert Dialogue().tell(sentence)[0].text == f"I understand that {sentence}"
