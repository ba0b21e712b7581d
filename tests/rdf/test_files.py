"""Loading RDF, and saving it."""

import json

import pytest
import rdflib
from rdflib.compare import isomorphic
from support import ROOT, gatn, shared, snapshot

from gatn import Dialogue, GatnError
from semnet.rdf import ledger

SKY = ROOT / "examples" / "rdf" / "observatory.ttl"
FORMATS = {"ttl": "turtle", "nt": "nt", "rdf": "xml", "jsonld": "json-ld"}
HEAD = """@prefix : <http://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
RDF_XML = """<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY ex "http://example.org/"> {entities} ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="&ex;">
<rdf:Description rdf:about="&ex;Ann"><ex:motto>{motto}</ex:motto></rdf:Description>
</rdf:RDF>"""
AWKWARD = (
    HEAD
    + r"""
:a :p 1, 1.0, 1.0e0, +01, "01"^^xsd:integer, 0.12345678901234567e0, true, "x"^^xsd:integer, "" .
:a :q "one\r\ntwo \"2\" \\ \u2028 <&>", "chat"@fr, "chat"@en-GB, "chat"^^xsd:string, " " .
:a :hasFather :b . :b :isFatherOf :a . :a rdfs:label "Zoë", "Z"@de .
:a :list ( 1 ( :b ) [ :p :a ] ), () . _:x :p _:x . [] a :Kind, [ :p "NaN"^^xsd:double ] .
<http://example.org/a%20b.> :p <urn:x:é>, :Kind . :Kind :p :p .
"""
)


def loaded(*paths, **options):
    dialogue = Dialogue(**options)
    for path in paths:
        dialogue.load(path)
    return dialogue


def graph_of(path):
    return rdflib.Graph().parse(path, format=FORMATS.get(path.suffix[1:], "xml"))


@pytest.fixture
def as_written(monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


@pytest.mark.parametrize("extension", FORMATS)
def test_each_format_is_known_by_its_content(write, extension):
    text = graph_of(SKY).serialize(format=FORMATS[extension])
    for name in ("sky.txt", "sky.owl", "sky.nt"):
        assert loaded(write(text, name)).ask("Who built Big Eye?").answers == ["Ines Varga"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(write, encoding, ending):
    for text in (
        HEAD + "# a note\n:Ann :motto 'Olé' .\n",
        RDF_XML.format(entities="", motto="Olé"),
    ):
        path = write(text.replace("\n", ending).encode(encoding), "ann.rdf")
        assert loaded(path).ask("What is the motto of Ann?").answers == ["Olé"]


@pytest.mark.parametrize(
    ("predicate", "sentence"),
    [
        ("hasFather", "Bo is the father of Al."),
        ("isFatherOf", "Al is a father of Bo."),
        ("birthPlace", "Bo is the birth place of Al."),
        ("isPartOf", "Al is part of Bo."),
        ("flows_through", "Al flows through Bo."),
        ("borders", "Al borders Bo."),
        ("foundedBy", "Al was founded by Bo."),
        ("diedIn", "Al died in Bo."),
        ("marriedTo", "Al is married to Bo."),
    ],
)
def test_a_triple_and_its_sentence_are_one_proposition(write, tmp_path, predicate, sentence):
    path = write(f"{HEAD}:Al :{predicate} :Bo .", "one.ttl")
    dialogue = loaded(path)
    (fact,) = dialogue.ask(sentence).proof
    assert fact in dialogue.respond(sentence).nodes


def test_labels_name_things_in_any_letter_case(write):
    text = """:q1 rdfs:label "Saint-Pétersbourg"@fr, "St. Petersburg"@en ; :p7 :NewYork .
    :p7 rdfs:label "twin town" . :Ed_Ray_\\(pilot\\) :livesIn :q1 ."""
    dialogue = loaded(write(HEAD + text, "towns.ttl"))
    assert dialogue.ask("what is the twin town of st. petersburg").answers == ["New York"]
    assert dialogue.ask("WHO LIVES IN ST. PETERSBURG").answers == ["Ed Ray"]


def test_what_was_told_before_a_load_is_about_the_same_things():
    dialogue = Dialogue()
    dialogue.tell("Ines Varga is tall. Everyone who uses a telescope is busy.")
    dialogue.load(SKY)
    assert dialogue.ask("Which astronomer is tall and busy?").answers == ["Ines Varga"]


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [
        ("a.ttl", HEAD + ":a :b :c .\n:a :b no:c .\n", 5),
        ("a.ttl", HEAD + ':a :b :c .\n:a :b "open', 5),
        ("a.ttl", HEAD + ':a :b :c .\n"a" :b :c .', 5),
        ("a.ttl", HEAD + ":a :b " + "[ :b " * 9000, 4),
        ("a.nt", "<a:a> <a:b> <a:c> .\n<a:a> <a:b> .\n<a:a> <a:b> <a:d> .\n", 2),
        ("a.rdf", RDF_XML.format(entities="", motto="<b>"), 4),
        ("a.jsonld", '{"@id": "a:a",\n"a:b": }', 2),
    ],
    ids=lambda value: str(value)[-12:],
)
def test_a_syntax_error_names_its_line_and_loads_nothing(write, name, text, line):
    dialogue = Dialogue()
    before = snapshot(dialogue.network)
    with pytest.raises(GatnError, match=f"{name}:{line}: ") as caught:
        dialogue.load(write(text, name))
    assert caught.value.line == line
    assert snapshot(dialogue.network) == before


def test_nothing_that_a_file_names_is_fetched(write, tmp_path):
    secret = write("Hidden", "secret.txt").as_uri()
    context = write('{"@context": {"motto": "http://example.org/motto"}}', "c.jsonld").as_uri()
    other = write(HEAD + ":Ann :motto 'Hidden' .", "other.ttl").as_uri()
    ann = {"@id": "http://example.org/Ann", "motto": "Hidden"}
    for address, text in [
        (secret, RDF_XML.format(entities=f'<!ENTITY s SYSTEM "{secret}">', motto="&s;")),
        (context, json.dumps({"@context": context, **ann})),
        (context, json.dumps([{"@context": [{"@import": context}], **ann}])),
        (other, f"<a:o> <http://www.w3.org/2002/07/owl#imports> <{other}> ."),
    ]:
        dialogue = Dialogue()
        assert dialogue.load(write(text))[0].notes[0] == f"{address} was not fetched."
        assert "Hidden" not in dialogue.describe()


def test_runaway_entities_are_refused(write):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    path = write(RDF_XML.format(entities=f'<!ENTITY e0 "ha">{entities}', motto="&e9;"))
    with pytest.raises(GatnError, match="expands past the limit"):
        Dialogue().load(path)


@pytest.mark.parametrize("extension", FORMATS)
def test_loaded_triples_come_back_exactly(write, tmp_path, as_written, extension):
    first, second, last = (tmp_path / name for name in (f"1.{extension}", "2.nt", "3.nt"))
    loaded(write(AWKWARD, "awkward.ttl")).save(second)
    assert '"+01"^^' in second.read_text() and '"0.12345678901234567e0"^^' in second.read_text()
    loaded(second).save(first)
    loaded(first).save(last)
    assert isomorphic(graph_of(last), graph_of(second))
    assert len(graph_of(first)) == len(graph_of(second)) == 36


@pytest.mark.parametrize("name", ["geobase.ttl", "foaf.rdf", "fhkb-family.ttl"])
def test_real_graphs_come_back_from_a_reopened_knowledge_base(tmp_path, name):
    source, kb = shared(f"data/{name}"), tmp_path / "facts.kb"
    loaded(source, source, kb=kb).close()
    with Dialogue(kb=kb) as dialogue:
        dialogue.save(tmp_path / "out.ttl")
    assert isomorphic(graph_of(tmp_path / "out.ttl"), graph_of(source))


def test_a_file_is_known_again_by_the_digest_of_an_older_knowledge_base(write, monkeypatch):
    path = write(f"{HEAD}[] :age 3 .", "a.ttl")
    with monkeypatch.context() as patch:
        patch.setattr(
            ledger.Written,
            "digest",
            "99b0bdffe64b35133d85e38809bb5ec2819e16c559f2875ceff5570380dd1cbd",
        )
        dialogue = loaded(path)
    before = snapshot(dialogue.network)
    dialogue.load(path)
    assert snapshot(dialogue.network) == before


def test_two_files_share_no_blank_node(write, tmp_path):
    one, other = (write(f"{HEAD}_:x :age {age} .", f"{age}.ttl") for age in (3, 4))
    loaded(one, other).save(tmp_path / "out.nt")
    assert len(set(graph_of(tmp_path / "out.nt").subjects())) == 2


def test_told_facts_are_ordinary_triples_and_forgotten_ones_are_gone(tmp_path):
    dialogue = loaded(SKY)
    dialogue.tell(
        "Tomas Reyes uses Scout. Zoë lives in New York. Forget that Ines Varga uses Scout."
    )
    dialogue.save(tmp_path / "out.ttl")
    graph = graph_of(tmp_path / "out.ttl")
    sky, told = rdflib.Namespace("http://example.org/sky#"), rdflib.Namespace("urn:gatn:told#")
    assert list(graph.subjects(sky.uses, sky.t3)) == [sky.Tomas_Reyes]
    assert (told["Zoë"], told.livesIn, told.New_York) in graph


@pytest.mark.parametrize("extension", FORMATS)
def test_a_saved_network_gives_the_same_answers(tmp_path, extension):
    first = Dialogue()
    first.tell(
        """Zoë has a big dog. Every dog is an animal. Tom's age is 30. Sue is Tom's mother.
        Tom believes that Sue sings. Sue is taller than Tom. Sue is not a cat.
        Tom went to the garden. Tom went to the kitchen. Bob was born on 3 May 1990."""
    )
    dialogue = first
    for turn in range(2):
        dialogue.save(path := tmp_path / f"{turn}.{extension}")
        dialogue = loaded(path)
    assert dialogue.describe() == first.describe()
    for question in (
        *("Who has an animal?", "Who is shorter than Sue?", "Is Sue a cat?", "Where did Tom go?"),
        *("What does Tom believe?", "When was Bob born?", "What is Tom's age?"),
    ):
        assert dialogue.ask(question).text == first.ask(question).text != "I don't know."


def test_a_network_of_another_grammar_is_saved_too(tmp_path):
    dialogue = Dialogue("lucy")
    dialogue.tell("Young Lucy saw a saw.")
    dialogue.save(tmp_path / "lucy.ttl")
    later = loaded(tmp_path / "lucy.ttl", grammar="lucy")
    assert later.ask("Who saw a saw?").text == "YOUNG LUCY SAW A SAW"


def test_what_xml_cannot_hold_is_refused_and_the_old_file_stays(write):
    old = write("old", "out.rdf")
    with pytest.raises(GatnError, match="use another format"):
        loaded(write(HEAD + r':a :b "\u0001" .', "a.ttl")).save(old)
    assert old.read_text() == "old"


def test_the_command_exports_the_same_bytes_under_any_hash_seed(tmp_path):
    for seed in "12":
        done = gatn("export", "--load", SKY, tmp_path / f"{seed}.jsonld", PYTHONHASHSEED=seed)
        assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "1.jsonld").read_bytes() == (tmp_path / "2.jsonld").read_bytes()
