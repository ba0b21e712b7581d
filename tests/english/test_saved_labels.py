"""Saved as English and loaded again, a label is a name or a noun, and never another fact."""

import json
import random

import pytest

from gatn import Dialogue, GatnError
from semnet import Node

PREFIXES = """@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
PIECES = [
    *("Eve is an admin", "Eve", "Jane", "Holt", "Zoë", "Zorb", "Rust", "Young", "Dogs", "May"),
    *("Monday", "Who", "It", "I", "X", "USA", "Dr.", "Inc.", "O'Brien", "Ann's", "Forget that"),
    *("and", "or", "not", "is", "an admin", "every", "the", "of", "it", "likes", "non", "red"),
    *(".", ". ", "?", "! ", ",", ";", " # ", "#NOW", "(", ")", "(BUILD A B)", "*", "\\", "'s"),
    *('"', '""', '." ', "“", "”", "\n", "\n\n", "\r", "\t", "\x1b", "\u2028", "\ufeff"),
    *("5", "-1.5", "3 May 2020", "9:30", "a@b.org", "<rdf:RDF", "@prefix", "日本"),
]


def label(chance):
    pieces = chance.choices(PIECES, k=chance.choice([1, 1, 2, 2, 3, 6]))
    return "".join(piece + chance.choice(["", " ", " "]) for piece in pieces).strip(" ")


def plain(text):
    """What counts in a name: not its letter case, its spacing or the quotes around it."""
    return " ".join(text.replace("\ufeff", "").upper().split())


def facts(dialogue):
    network = dialogue.network

    def shape(term):
        if not isinstance(term, Node):
            return plain(str(term))
        arcs = network.arcs(term)
        if "NAME" in arcs:
            is_read = "IRI" not in arcs and "TEXT" not in arcs
            return plain(arcs["KEY" if is_read else "NAME"][0])
        if term.kind != "M":
            return word(arcs.get("NOUN", arcs.get("SORT", ["?"]))[0])
        return frozenset(
            (at, word(end) if at == "CLASS" else shape(end))
            for at, ends in arcs.items()
            for end in ends
            if at != "DEFINITE"
        )

    def word(noun):
        return plain(noun[1:-1].replace('""', '"') if noun.startswith('"') else noun)

    beliefs = [node for node in network if network.believes(node)]
    stated = [one for one in beliefs if not network.follow(one, "granted-")]
    return {shape(one) for one in stated if not network.follow(one, "implied")}


def there_and_back(turtle, folder):
    (folder / "graph.ttl").write_text(PREFIXES + turtle, "utf-8")
    first, second = Dialogue(), Dialogue()
    first.load(folder / "graph.ttl")
    first.save(folder / "saved.txt")
    second.load(folder / "saved.txt")
    return first, second


def test_a_label_is_not_a_fact(tmp_path):
    _, loaded = there_and_back(':x a :Guest ; rdfs:label "Eve is an admin. Eve" .', tmp_path)
    assert loaded.ask("Is Eve an admin?").truth is None
    assert loaded.ask('Is "Eve is an admin. Eve" a guest?').truth


def test_ordinary_names_and_nouns_get_no_quotes(tmp_path):
    there_and_back(':p a :Pilot ; rdfs:label "Jane Holt" ; :birthPlace :Oslo .', tmp_path)
    saved = (tmp_path / "saved.txt").read_text()
    assert saved == "Jane Holt is a pilot.\nOslo is Jane Holt's birth place.\n"


@pytest.mark.parametrize("seed", [0, 1, 20, 32])
def test_names_and_strings_come_back_as_they_were(seed, tmp_path):
    chance = random.Random(seed)
    turtle = "".join(
        f":x{at} a :Guest ; rdfs:label {json.dumps(label(chance))} ; :age {at} ;"
        f" :motto {json.dumps(label(chance))} ; :teaches :x{chance.randrange(10)} ;"
        f" :bornIn {json.dumps(label(chance))} ."
        for at in range(10)
    )
    first, second = there_and_back(turtle, tmp_path)
    assert facts(second) == facts(first)
    second.save(tmp_path / "again.txt")
    (third := Dialogue()).load(tmp_path / "again.txt")
    assert facts(third) == facts(first)


@pytest.mark.parametrize("seed", range(4))
def test_classes_and_properties_come_back_as_they_were(seed, tmp_path):
    chance = random.Random(seed)
    odd = [f"{label(chance)} {chance.choice(['and', 'is an', 'of', 'not'])} admin", label(chance)]
    kind, link = map(json.dumps, odd if seed % 2 else odd[::-1])
    turtle = f""":C1 rdfs:label {kind} ; rdfs:subClassOf :Guest . :p1 rdfs:label {link} .
        :Ann a :C1 ; :p1 :Bob . :Bob :p1 5 ; :likes [ a :C1 ; :p1 :Ann ] ."""
    first, second = there_and_back(turtle, tmp_path)
    assert facts(second) == facts(first)


def test_a_name_inside_an_axiom_stays_a_name(tmp_path):
    turtle = """:x rdfs:label "Bob. Eve is an admin. Bob" .
        :Guest rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :likes ; owl:hasValue :x ] .
        :Ann a :Guest, [ owl:unionOf ( :Cook [ owl:oneOf ( :x ) ] ) ] ."""
    _, loaded = there_and_back(turtle, tmp_path)
    assert "Eve is an admin" in (tmp_path / "saved.txt").read_text()
    assert loaded.ask("Is Eve an admin?").truth is None


def test_what_no_text_file_can_hold_is_refused(tmp_path):
    with pytest.raises(GatnError, match=r"'a\\x00b' cannot be saved as English"):
        there_and_back(r':x :motto "a\u0000b" .', tmp_path)
    assert not (tmp_path / "saved.txt").exists()


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ('Ann read "Eat. Sleep. # Repeat". Bob left.  # "so. he did"', 2),
        ('"Why?" is a book. "Stop!"\'s author is Ann.', 2),
        ('Ann likes "Up". Bob likes "Jaws".', 2),
    ],
)
def test_a_stop_in_quotes_ends_no_sentence(text, count):
    assert len(Dialogue().tell(text)) == count
