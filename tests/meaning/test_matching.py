"""Questions in other words than a graph's own, to a file and to a store."""

import pyoxigraph
import pytest
from support import ROOT, snapshot

from gatn import Dialogue

GRAPH = ROOT / "examples" / "rdf" / "workshop.ttl"
#: A question, and its answers; or else yes, no, none or unknown.
CASES = """
Which courses does Mira Jane Holt teach? Joinery
Who teaches Rigging? Ines Varga
How many teachers are there? 2
Who manages Tom Holt? Mira Jane Holt
Who is the boss of Ines Varga? Mira Jane Holt
Who does Tom Holt manage? none
Who made Teal? Mira Jane Holt
What is the price of Grebe? 1400
How much does Puffin cost? 2100
How many people are female? 2
Which women were born in Leith? Ines Varga
Which female teachers were hired in 2003? Mira Jane Holt, Ines Varga
Who was hired after 2010? Tom Holt
When was Tom Holt hired? 12 January 2015
Is Tom Holt female? no
Which boats are discontinued? Grebe
Which boats are not discontinued? Teal, Puffin
Which boats are Cedar? Teal, Puffin
How many cedar boats are there? 2
Which Scottish customers have no orders? Tern
Where was Mira Holt born? Bergen
Where was Varga born? Leith
Where was Holt born? unknown
Which shed is Teal in? Shed A
Which boats are in shed_A? Teal, Puffin
How many racks does shed A have? 2
Which shed has the most boats? Shed A
Is rack_B1 part of Boatyard? yes
Is rack_B1 part of shed_A? no
Who is from Leith? Tom Holt, Ines Varga
Which people are not from Scotland? Mira Jane Holt
Who is not from Scotland? Mira Jane Holt
Which boats are larch or discontinued? Grebe
Which people are not from Atlantis? unknown
Which people do not like Bergen? unknown
Who hates Tom Holt? unknown
Which customers bought Puffin? Selkie
Which customers did not buy Teal? Tern
Which orders are over 1000? O2
Which boats cost more than 1000 dollars? Grebe, Puffin
Which boats cost more than 1000 kilograms? unknown
How many orders do we have in 2020? 1
What is the cheapest boat we have? Teal
What is our most expensive boat? Puffin
How many of our customers are in Scotland? 2
Who is the oldest person? Mira Jane Holt
Which woman is the oldest? Mira Jane Holt
What material is Teal? Cedar
Which boats have the same material as Teal? Puffin
Which boats do not have the same material as Teal? Grebe
Which boats are in the same shed as Teal? Puffin
Is Teal in the same shed as Grebe? no
Who has the same manager as Tom Holt? Ines Varga
Which boats have Cedar as their material and Mira Jane Holt as their builder? Teal
Which boats have Larch as their material and Mira Jane Holt as their builder? none
Is Tom Holt younger than Ines Varga? yes
How old is Tom Holt? unknown
Which customer has the fewest orders? Tern
Who is the builder of the most boats? Ines Varga
What is the average price of the canoes? 1150
Which orders are in Leith? unknown
Which boats have Puff in their name? Puffin
Which orders had a total over 1000? O2
In which city were the most people born? Leith
Who was the builder of Teal? Mira Jane Holt
Did Tern buy a boat? no
Does every customer have an order? no
Does every boat have a builder? yes
Who did Teal build? unknown
What kinds of timber are there? Softwood, Cedar, Larch
Is Cedar a kind of timber? yes
What is the parent class of SeaCanoe? Canoe
Which boat costs the most? Puffin
Does Teal cost more than Grebe? no
Which boats cost less than Grebe? Teal
Who is the youngest woman? Ines Varga
Which boat has the unit price 900? Teal
Who was born between 1980 and 1990? Tom Holt, Ines Varga
Who was hired before Ines Varga? Mira Jane Holt
Who was born near Leith? unknown
Which city has the most female people? Bergen, Leith
Who teaches the course that Ines Varga teaches? Ines Varga
What is broader than Cedar? Softwood
What are the narrower terms of Softwood? Cedar, Larch
Is Cedar narrower than Timber? yes
Is Timber narrower than Cedar? no
What does Cedar mean? a scented wood
What are the subclasses of Boat? Canoe, Dinghy, Sea Canoe
What are the direct subclasses of Boat? Canoe, Dinghy
What kinds of canoe are there? Sea Canoe
Is a SeaCanoe a subclass of Boat? yes
Is Dinghy a subclass of Canoe? no
What is the range of the builder property? Person
Which properties have Boat as their domain? Builder
What is the definition of Canoe? a light boat that is paddled
"""
#: A store is not searched for a text within names, for synonyms of its values, or for comments.
NOT_IN_A_STORE = ("Scottish", "in their name", "definition of Canoe")
TRUTHS = {"yes": True, "no": False, "none": False, "unknown": None}


@pytest.fixture(scope="module", params=["file", "store"])
def dialogue(request):
    store = pyoxigraph.Store()
    store.load(path=GRAPH)
    with Dialogue() as dialogue:
        dialogue.load(GRAPH if request.param == "file" else store)
        yield dialogue


@pytest.mark.parametrize("case", CASES.strip().splitlines())
def test_a_question_in_other_words(dialogue, case):
    question, expected = case.split("? ")
    is_store = bool(dialogue.ask("Who built Teal?").query)
    before = snapshot(dialogue.network)
    reply = dialogue.ask(question + "?")
    if is_store and reply.truth is None and any(word in question for word in NOT_IN_A_STORE):
        expected = "unknown"
    answers = set() if expected in TRUTHS else set(expected.split(", "))
    assert (reply.truth, set(map(str, reply.answers))) == (TRUTHS.get(expected, True), answers)
    assert snapshot(dialogue.network) == before


@pytest.mark.parametrize(
    ("question", "note"),
    [
        ("Who teaches Rigging?", "I took it that X teaches Y if X is a teacher of Y."),
        ("Where was Varga born?", 'I took "Varga" for Ines Varga.'),
        (
            "Which shed is Teal in?",
            "I took it that X is in Y if X was stored at Z and Z is part of Y.",
        ),
    ],
)
def test_a_note_says_how_it_was_taken(dialogue, question, note):
    assert dialogue.ask(question).notes == [note]


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        ("Which café has the longest departure delay?", ["Bo"]),
        ("Which cafés are status Open?", ["Al"]),
        ("How many café are status Open?", [1]),
    ],
)
def test_accents_short_forms_and_a_value_after_its_noun(write, question, answers):
    graph = """@prefix : <http://example.org/> . :Open a :Status . :Shut a :Status .
    :Al a :Cafe ; :depDelay 1 ; :status :Open . :Bo a :Cafe ; :depDelay 2 ; :status :Shut ."""
    dialogue = Dialogue()
    dialogue.load(write(graph, "cafes.ttl"))
    assert dialogue.ask(question).answers == answers and dialogue.readings(question)


def test_a_choice_is_put_to_the_user(dialogue):
    one, way = (
        dialogue.ask(one).text for one in ("Who is Holt's boss?", "Which orders are in Leith?")
    )
    assert one == '"Holt" fits Mira Jane Holt and Tom Holt. Which do you mean?'
    assert "ship" in way and way.endswith("Which do you mean?")


def test_the_proof_has_the_graphs_own_facts(dialogue):
    dialogue.ask("Who teaches Rigging?")
    assert dialogue.ask("Why?").text == "Ines Varga is a teacher of Rigging."


def test_an_answer_is_a_table_too(dialogue):
    reply = dialogue.ask("Which person reports to whom?")
    assert reply.columns == ["person", "whom"]
    assert sorted(reply.rows) == [("Ines Varga", "Mira Jane Holt"), ("Tom Holt", "Mira Jane Holt")]
    reply = dialogue.ask("How many sheds are there?")
    assert (reply.columns, reply.rows) == (["count"], [(2,)])
