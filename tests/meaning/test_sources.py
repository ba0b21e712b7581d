"""A source is complete for its own frames only, and sums and lists leave nothing out."""

import pytest
from scripts import failures

from gatn import Dialogue

FLEET = """
@prefix : <http://example.org/fleet#> .
:Heron a :Ferry ; :serves :Askoy, :Bremnes ; :tonnage 30 ; :locatedIn :Askoy .
:Otter a :Ferry ; :serves :Askoy ; :tonnage 30 .
:Skua a :Ferry ; :tonnage 60 .
:Askoy a :Harbour . :Bremnes a :Harbour . :Dyrvik a :Harbour .
"""


@pytest.fixture
def fleet(write):
    dialogue = Dialogue()
    dialogue.load(write(FLEET, "fleet.ttl"))
    return dialogue


@pytest.mark.parametrize(
    "script",
    [
        "Which ferries serve Dyrvik? -> no",
        "How many ferries serve Dyrvik? -> 0",
        "Does Skua serve Askoy? -> no",
        "Which ferries do not serve Askoy? -> Skua",
        "What is the average tonnage of the ferries? -> 40",
        "What is the total tonnage of the ferries that serve Askoy? -> 60",
        # Rules over complete frames are complete.
        "If X serves Y then X visits Y. | Which ferries do not visit Askoy? -> Skua",
        "If X serves Y and X is rusty then X avoids Y. | Which ferries avoid Askoy? -> unknown",
        "If X serves Y and X is rusty then X avoids Y. | Does Otter avoid Askoy? -> unknown",
        # Told facts are not.
        "Otter is rusty. | Which ferries are not rusty? -> unknown",
        "Otter is rusty. | Is Skua rusty? -> unknown",
        "Dan is a sailor. | Who has not sailed? -> unknown",
        "Dan is a sailor. | Does Dan serve Askoy? -> unknown",
        "Dan put the rope on the deck. | What did Dan put on the deck? -> rope",
        "Tern is a ferry. | Which ferries do not serve Askoy? -> Skua",
        "Tern is a harbour. | Which harbours does Heron not serve? -> Dyrvik",
        "Otter or Skua serves Dyrvik. | Which ferries serve Dyrvik? -> unknown",
        "Skua docks in Dyrvik. | Is Skua in Dyrvik? -> unknown",
        "Dan is in the cabin. | Who is in the galley? -> unknown",
    ],
)
def test_finding_nothing_is_a_no_only_where_the_source_is_complete(fleet, script):
    assert list(failures(script.split(" | "), fleet)) == []


@pytest.mark.parametrize(
    ("question", "word"),
    [
        ("Which tankers serve Askoy?", "tanker"),
        ("How many ferries supply Askoy?", "supply"),
        ("Which ferries do not supply Askoy?", "supply"),
        ("How many electric ferries are there?", "electric"),
    ],
)
def test_a_word_that_matches_nothing_is_named(fleet, question, word):
    reply = fleet.ask(question)
    assert (reply.text, reply.truth, reply.answers) == ("I don't know.", None, [])
    assert f'Nothing that I know matches "{word}".' in reply.notes


@pytest.mark.parametrize(
    ("fact", "average"),
    [("{} has an age of {}.", 40), ("{}'s age is {}.", 40), ("{}'s age is {} years.", "40 years")],
)
def test_two_things_with_one_value_both_count(fact, average):
    dialogue = Dialogue()
    dialogue.tell(" ".join(fact.format(*one) for one in [("Ann", 30), ("Bob", 30), ("Eve", 60)]))
    assert dialogue.ask("What is the average age?").answers == [average]


@pytest.mark.parametrize("question", ["What did Ann do?", "What did Ann visit?", "Describe Ann."])
def test_no_list_is_cut_short(question):
    dialogue, towns = Dialogue(), [f"Town{number}x" for number in range(130)]
    dialogue.tell(" ".join(f"Ann visited {town}." for town in towns))
    reply = dialogue.ask(question)
    assert [town for town in towns if town not in reply.text and town not in reply.answers] == []
    assert towns[-1] in reply.text or reply.text.endswith("and 110 others.")
