"""Questions to a graph that comes with no vocabulary, in other words than its own."""

import pytest
from support import served

from gatn import Dialogue

GRAPH = """@prefix : <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
:Acme a :Company ; :headquarters :Leeds ; :numberOfEmployees 120 ; :foundingYear 1990 ;
    :products :Anvil, :Rocket .
:Globex a :Company ; :numberOfEmployees 9000 ; :foundingYear 1950 .
:Ada a :Employee ; :worksFor :Acme ; :speaksLanguage :French, :Greek ; :salary 50000 ;
    :birthDate "1985-03-02"^^xsd:date ; :email "ada@example.org" ; :isActive true .
:Bo a :Employee ; :speaksLanguage :French ; :salary 70000 ; :livesInCity :Leeds ;
    :birthDate "1979-12-31T10:00:00Z"^^xsd:dateTime ; :isActive false .
:Cy :birthDate "1985"^^xsd:gYear .
:Dune a :Film ; :director :Cy ; :runtime 117 ; :rating 8.5 .
:Leeds :locatedIn :Yorkshire ; :population 800000 . :Yorkshire :locatedIn :England .
:Bo :spouse :Di ; :birthPlace :Leeds .
:b1 a :Book ; <http://schema.org/name> "A Map of Salt" ; :author :Di ; :datePublished "2012-01-20" ;
    :wonAward :Booker .
:Heat a :Film ; :runtime 155 ; :rating 8.4 .
"""


@pytest.fixture(scope="module", params=["loaded", "saved", "served"])
def dialogue(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("graph") / "firms.ttl"
    path.write_text(GRAPH)
    if request.param == "served":
        with served(path) as address, Dialogue(endpoint=address) as dialogue:
            yield dialogue
        return
    for _ in range(2 if request.param == "saved" else 1):
        dialogue = Dialogue()
        dialogue.load(path)
        dialogue.save(path)
    yield dialogue


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        ("where is acme based", ["Leeds"]),
        ("where is acme", ["Leeds"]),
        ("what are the products of acme", ["Anvil", "Rocket"]),
        ("who directed dune", ["Cy"]),
        ("who was born in england", ["Bo"]),
        ("which companies are in england", ["Acme"]),
        ("how many inhabitants does leeds have", [800000]),
        ("who is married to bo", ["Di"]),
        ("who is bo married to", ["Di"]),
        ("who wrote a map of salt", ["Di"]),
        ("list the books by di", ["A Map of Salt"]),
        ("which books were published after 2000", ["A Map of Salt"]),
        ("what won booker", ["A Map of Salt"]),
        ("count the films", [2]),
        ("who speaks french", ["Ada", "Bo"]),
        ("what languages does ada speak", ["French", "Greek"]),
        ("who lives in leeds", ["Bo"]),
        ("what is ada's email", ["ada@example.org"]),
        ("who is active", ["Ada"]),
        ("when was acme founded", [1990]),
        ("which companies were founded after 1960", ["Acme"]),
        ("who was born in 1985", ["Ada", "Cy"]),
        ("who was born before 1980", ["Bo"]),
        ("who was born after 1979", ["Ada", "Cy"]),
        ("who was born on 2 March 1985", ["Ada"]),
        ("how many employees does globex have", [9000]),
        ("which company has the fewest employees", ["Acme"]),
        ("which companies have more than 1000 employees", ["Globex"]),
        ("which employee has the lowest salary that lives in leeds", ["Bo"]),
        ("who has a salary of 50000", ["Ada"]),
        ("who has a salary of more than 55000", ["Bo"]),
        ("who has a salary greater than 55000", ["Bo"]),
        ("who has a salary higher than ada", ["Bo"]),
        ("who has a higher salary than ada", ["Bo"]),
        ("which films have a rating above 8.4", ["Dune"]),
        ("which films have a runtime under 120", ["Dune"]),
    ],
)
def test_answers(dialogue, question, answers):
    assert sorted(dialogue.ask(question).answers) == answers


@pytest.mark.parametrize(
    ("question", "truth"),
    [
        ("is bo active", False),
        ("is the salary of ada 50000", True),
        ("does ada have a salary of more than 100000", False),
        ("does cy have a salary of more than 100000", None),
        ("does acme have more than 200 employees", False),
        ("does ada have a higher salary than bo", False),
        ("is heat longer than dune", True),
        ("is dune longer than heat", False),
        ("who has a salary of more than 100000", False),
        # The graph does not say, which is not a "none".
        ("who died before 1900", None),
        ("which films were directed before 1900", None),
        ("which employee has the most films", None),
        ("who is the tallest employee", None),
        ("who are the rivals of acme", None),
        ("where does ada sleep", None),
        ("how deep is dune", None),
    ],
)
def test_truth(dialogue, question, truth):
    assert dialogue.ask(question).truth is truth


def test_prose_has_the_verbs(dialogue):
    text = dialogue.describe("Ada")
    assert "speaks " in text and "is active" in text
    assert "name" not in dialogue.describe("A Map of Salt")


def test_what_is_denied_is_found_among_all_things(dialogue):
    assert "Bo" in dialogue.ask("who is not active").answers
