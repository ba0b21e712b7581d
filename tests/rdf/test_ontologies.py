"""Axioms as rules, with owlrl as the judge."""

import random

import owlrl
import pytest
import rdflib
from rdflib import OWL, RDF, RDFS, URIRef
from support import shared

from gatn import Dialogue
from semnet import Variable
from semnet.network import contents_of
from semnet.rdf.vocabulary import Vocabulary

OURS = rdflib.Namespace("http://example.org/ours#")
FAMILY = rdflib.Namespace("http://www.example.com/genealogy.owl#")
HEAD = f"@prefix : <{OURS}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .\n"


def dialogue_on(graph, write):
    dialogue = Dialogue()
    dialogue.load(write(graph.serialize(format="nt"), "graph.nt"))
    return dialogue


def inferences(graph, write):
    """The class and property facts about our individuals: gatn's, and owlrl's."""
    network = dialogue_on(graph, write).network
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    vocabulary, x, y = Vocabulary(contents_of(network)), Variable("x"), Variable("y")
    ours, theirs = set(), set()
    for iri, frame in [pair for pair in vocabulary.frames() if pair[0]]:
        for found in network.ask(frame.filled(x, y)).answers:
            ours.add((vocabulary.iri(found[x]) or "", iri, vocabulary.iri(found.get(y)) or ""))
        if frame.is_class:
            theirs |= {(str(s), iri, "") for s in graph.subjects(RDF.type, URIRef(iri))}
        else:
            theirs |= {(str(s), iri, str(o)) for s, o in graph.subject_objects(URIRef(iri))}
    return [{fact for fact in facts if fact[0].startswith(OURS)} for facts in (ours, theirs)]


def family():
    graph = rdflib.Graph().parse(shared("data/fhkb-family.ttl"))
    for line in ["Ada Ben Cleo", "Ben Dan Eva", "Cleo Finn Gia", "Dan Hal Ivy", "Jo Dan Eva"]:
        child, father, mother = (OURS[name] for name in line.split())
        graph.add((child, FAMILY.hasFather, father)).add((mother, FAMILY.isMotherOf, child))
    return graph.add((OURS.Kit, FAMILY.isBrotherOf, OURS.Cleo))


def test_a_family_is_questioned_with_no_vocabulary(write):
    ask = dialogue_on(family(), write).ask
    grandparents = {"Dan", "Eva", "Finn", "Gia"}
    assert set(ask("Who are the grandparents of Ada?").answers) == grandparents
    ancestors = grandparents | {"Ben", "Cleo", "Hal", "Ivy"}
    assert set(ask("Who are the ancestors of Ada?").answers) == ancestors
    assert ask("Who is an uncle of Ada?").answers == ["Kit"]


def test_the_family_ontology_gives_what_owlrl_does(write):
    ours, theirs = inferences(family(), write)
    assert ours == theirs and len(ours) > 200


@pytest.mark.parametrize("name", ["foaf.rdf", "pizza.owl"])
def test_random_individuals_get_what_owlrl_gives_them(write, name):
    graph, chance = rdflib.Graph().parse(shared(f"data/{name}"), format="xml"), random.Random(1)
    # Disjointness gives owlrl no facts, and takes it most of its time.
    graph.remove((None, OWL.disjointWith, None))

    def named(*kinds):
        found = {one for kind in kinds for one in graph.subjects(RDF.type, kind)}
        return sorted(one for one in found if isinstance(one, URIRef) and "w3.org" not in one)

    classes, properties = named(OWL.Class, RDFS.Class), named(OWL.ObjectProperty, RDF.Property)
    for n in range(20):
        graph.add((OURS[f"b{n}"], RDF.type, chance.choice(classes)))
        graph.add((OURS[f"a{n}"], chance.choice(properties), OURS[f"b{n}"]))
    ours, theirs = inferences(graph, write)
    assert ours == theirs and len(ours) > 80


@pytest.mark.parametrize(
    "axioms",
    [
        ":Al owl:sameAs :Cy . :Al a :Cook . :Cy :knows :Di",
        ":likes a owl:FunctionalProperty . :Al :likes :Cy . :Cy a :Cook",
        ":likes a owl:InverseFunctionalProperty . :Cy :likes :Bo ; a :Cook",
        ":Fan owl:hasKey (:likes) . :Al a :Fan . :Cy a :Fan, :Cook ; :likes :Bo",
        ":Al a [ owl:onProperty :likes ; owl:maxCardinality 1 ] ; :likes :Cy . :Cy a :Cook",
        ":Al a [ owl:onProperty :likes ; owl:allValuesFrom :Cook ]",
        ":Fan owl:equivalentClass [ owl:onProperty :likes ; owl:hasValue :Bo ] . :Cy a :Fan",
        ":Fan owl:equivalentClass [ owl:onProperty :likes ; owl:someValuesFrom owl:Thing ]",
        ":Crew owl:oneOf (:Al :Cy) . :Staff owl:unionOf (:Crew :Cook) . :Di a :Cook",
        ":knows owl:propertyChainAxiom (:likes [ owl:inverseOf :likes ]) . :Cy :likes :Bo",
        ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :Al a :A",
    ],
)
def test_each_kind_of_axiom_gives_what_owlrl_does(write, axioms):
    graph = rdflib.Graph().parse(data=f"{HEAD}:Al :likes :Bo . {axioms} .")
    stated = {fact for fact in graph if fact[0].startswith(OURS) and fact[2].startswith(OURS)}
    ours, theirs = inferences(graph, write)
    assert ours == theirs and len(ours) > len([s for s, *_ in stated if s[-2:] in "Al Cy Di"])


def test_axioms_deny_and_are_said_and_the_rest_are_counted(write):
    text = """:Cat rdfs:subClassOf :Pet ; owl:disjointWith :Dog . :Tom a :Cat .
    :Pet rdfs:subClassOf [ owl:unionOf (:Cat :Dog) ] ."""
    dialogue = Dialogue()
    (reply,) = dialogue.load(write(HEAD + text, "pets.ttl"))
    assert reply.notes == ["1 axiom is kept, but not used in full: reasoning covers OWL 2 RL."]
    assert dialogue.ask("Is Tom a dog?").truth is False
    assert (
        "Every cat is a pet." in dialogue.describe() and "No cat is a dog." in dialogue.describe()
    )


def test_a_long_chain_of_subclasses_is_followed(write):
    links = "".join(f":Kind{n} rdfs:subClassOf :Kind{n + 1} .\n" for n in range(2000))
    dialogue = Dialogue()
    dialogue.load(write(f"{HEAD}{links}:Kind2000 rdfs:subClassOf :Pet . :Tom a :Kind0 .", "a.ttl"))
    assert dialogue.ask("Is Tom a pet?").truth is True
