"""What things are called, and the habits of those who publish graphs."""

import json
from pathlib import Path

import pytest
import rdflib
from rdflib.compare import isomorphic

from gatn import Dialogue

WIKIDATA = Path(__file__).with_name("wikidata.ttl")
HEAD = """@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix schema: <http://schema.org/> .
"""


@pytest.fixture
def load(write):
    def load(text, name="a.ttl"):
        dialogue = Dialogue()
        dialogue.load(write(HEAD * name.endswith(".ttl") + text, name))
        return dialogue

    return load


@pytest.fixture(scope="module")
def wikidata():
    dialogue = Dialogue()
    assert "Only direct claims are used" in dialogue.load(WIKIDATA)[0].notes[0]
    return dialogue


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        ("Who is a human?", ["Mira Holt"]),
        ("Where was Mira Holt born?", ["Norvik"]),
        ("What is the date of birth of Mira Holt?", ["11 March 1952"]),
        ("List the cities.", ["Norvik", "Sudmark"]),
        ("What is the population of Norvik?", [1200]),
        ("List the professions.", ["pilot"]),
        ("What is the description of Mira Holt?", ["English pilot"]),
    ],
)
def test_wikidata_goes_by_its_labels(wikidata, question, answers):
    reply = wikidata.ask(question)
    assert (sorted(reply.answers), reply.notes) == (answers, [])


def test_its_statements_are_not_said_but_are_exported(wikidata, tmp_path, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    said = wikidata.describe().lower()
    assert not [word for word in ("rank", "statement", "article", "p19", "q1") if word in said]
    wikidata.save(tmp_path / "out.nt")
    assert isomorphic(*[rdflib.Graph().parse(one) for one in (tmp_path / "out.nt", WIKIDATA)])


def test_another_wikibase_has_its_own_number_for_instance_of(load):
    text = """@prefix e: <http://w/entity/> . @prefix d: <http://w/prop/direct/> .
    e:P2 rdfs:label "instance of"@en . e:P31 rdfs:label "colour"@en . e:Q7 rdfs:label "lamp"@en .
    e:Q1 rdfs:label "Lumo"@en ; d:P2 e:Q7 ; d:P31 "Red" ."""
    assert load(text).ask("What is the colour of the lamp?").answers == ["Red"]


@pytest.mark.parametrize(
    ("thing", "about", "shown", "typed"),
    [
        (":p1", ':name "Mira Holt"', "Mira Holt", "p1"),
        ("[]", ':hasName "Mira Holt"', "Mira Holt", "mira holt"),
        (":mholt", ':full_name "Mira Holt" ; :title "Captain"', "Mira Holt", "mholt"),
        (
            ":Employee_7",
            ':firstName "Mira" ; :lastName "Holt" ; :title "Dr"',
            "Mira Holt",
            "Mira Holt",
        ),
        (
            ":Mira_Jane_Holt",
            ':givenName "Mira" ; :familyName "Holt"',
            "Mira Jane Holt",
            "Mira Holt",
        ),
        (":Mira_Jane_Holt", 'rdfs:label "Mira"', "Mira", "Mira Jane Holt"),
        (":Norvik_NJ", ':name "Norvik, NJ"', "Norvik, NJ", "Norvik NJ"),
        (":b1", ':title "Dune"', "Dune", "Dune"),
        (":sand", 'a :Book ; :title "Dune"', "Dune", "Dune"),
        (":mira", ':title "Captain"', "Mira", "Mira"),
        (":e1", 'a :Employee ; :title "Captain" ; :companyName "Acme"', "E1", "e1"),
        (":x1", 'a :Lamp ; :productName "Lumo" ; :makerName "Acme"', "Lumo", "Lumo"),
        (":x1", 'a :Supplier ; :companyName "Acme" ; :contactName "Bo"', "Acme", "Acme"),
        (":x1", ':name "Lampe"@de, "Lumo"@en-GB', "Lumo", "Lumo"),
        (":x1", 'rdfs:label "Lumo"@en-AU, "Lampe"@de ; :name "Other"', "Lumo", "x1"),
        (":x1", 'rdfs:label "Lampo"@en-CA, "Lumo"@en', "Lumo", "Lampo"),
        (":vav_C180", "a :Box", "vav_C180", "vav_C180"),
        (":vav_C180", "a :Box", "vav_C180", "VAV C180"),
        (":hall_1", 'rdfs:label "Soda Hall"', "Soda Hall", "hall_1"),
        (":Apollo_12", "a :Box", "Apollo 12", "Apollo_12"),
    ],
)
def test_how_a_thing_is_shown_and_found(load, thing, about, shown, typed):
    dialogue = load(f":Lamp rdfs:subClassOf :Product . {thing} {about} ; :age 3 .")
    assert dialogue.ask("What has an age of 3?").answers == [shown]
    reply = dialogue.ask(f"What is the age of {typed}?")
    assert (reply.answers, reply.notes) == ([3], [])


def test_a_title_that_several_have_names_none(load):
    dialogue = load(':p1 :title "Captain" ; :age 3 . :p2 :title "Captain" .')
    assert dialogue.ask("Who has an age of 3?").answers == ["P1"]


def test_a_name_is_no_second_thing_and_can_still_be_asked_for(load):
    dialogue = load(""":Emma :author "Cy" . :Cy a :Person ; :name "Cy" ; :code "Cy" ; :age 3 ;
        schema:sameAs <http://elsewhere/Cy> .""")
    for question, answers in {
        "What is the age of Cy?": [3],
        "What has the author Cy?": ["Emma"],
        "Who has the name Cy?": ["Cy"],
    }.items():
        reply = dialogue.ask(question)
        assert (reply.answers, reply.notes) == (answers, [])
    assert "name" not in dialogue.describe()
    assert "http://elsewhere/Cy" in dialogue.describe()


def test_a_name_that_is_not_the_one_shown_is_said(load):
    dialogue = load(':Tom a :Pilot ; :fullName "Tom Ray" .')
    assert dialogue.describe() == "Tom is a pilot and his full name is Tom Ray."
    assert dialogue.ask("What is the full name of Tom Ray?").answers == ["Tom Ray"]


def test_a_string_that_two_things_have_as_a_name_is_neither(load):
    dialogue = load(':Emma :author "Cy" . :p1 :name "Cy" ; :age 3 . :p2 :name "Cy" ; :age 4 .')
    assert dialogue.ask("What has the author Cy?").answers == ["Emma"]
    assert dialogue.ask("What is the age of the author of Emma?").answers == []


def test_other_languages_are_said_only_where_there_is_no_english(load, tmp_path):
    dialogue = load(':Oslo rdfs:comment "a port"@en-GB, "un port"@fr ; :motto "ensemble"@fr .')
    assert dialogue.ask("What is the comment of Oslo?").answers == ["a port"]
    assert "un port" not in dialogue.describe() and "ensemble" in dialogue.describe()
    dialogue.save(tmp_path / "out.nt")
    assert '"un port"@fr' in (tmp_path / "out.nt").read_text()


def test_a_date_is_one_whatever_its_type(load):
    dialogue = load(""":Al :birthDate "1990-05-03"^^xsd:dateTimes .
        :Bo :birthDate "1991-05-03T10:30:00"^^xsd:datetime . :Cy :birthDate "1992"^^schema:Date .
        :Di :birthDate "1970-05-03"^^xsd:Date .""")
    assert sorted(dialogue.ask("Who was born after 1980?").answers) == ["Al", "Bo", "Cy"]


def test_schema_orgs_strings_are_numbers_dates_and_addresses(load):
    lamp = {"@context": "https://schema.org", "name": "Lumo", "price": "19.50"}
    lamp |= {"releaseDate": "2020-05-03", "url": "https://shop.example/Lumo"}
    dialogue = load(json.dumps(lamp | {"availability": "https://schema.org/InStock"}), "a.json")
    for noun, value in {
        "price": 19.5,
        "release date": "3 May 2020",
        "url": "https://shop.example/Lumo",
        "availability": "In Stock",
    }.items():
        assert dialogue.ask(f"What is the {noun} of Lumo?").answers == [value]
