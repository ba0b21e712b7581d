"""Datasets, packed files, declared encodings and schema.org's context."""

import gzip
import json

import pytest
import rdflib
from support import ROOT, snapshot

from gatn import Dialogue, GatnError

SKY = ROOT / "examples" / "rdf" / "observatory.ttl"
LIKES = "<a:Ann> <a:likes> <a:Bo>"
XML = """<?xml version="1.0" encoding="{}"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/">
<City><label xmlns="http://www.w3.org/2000/01/rdf-schema#">{}</label></City></rdf:RDF>"""


def loaded(path):
    dialogue = Dialogue()
    dialogue.load(path)
    return dialogue


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.nq", f"{LIKES} .\n<a:Cy> <a:likes> <a:Bo> _:g .\n{LIKES} <a:g> .\n"),
        (
            "a.nt",
            f'<a:Bo> <a:motto> "a \\"b"@en <a:g>.\n{LIKES} .\n<a:Cy> <a:likes> <a:Bo> <a:h> .',
        ),
        ("a.txt", f"{LIKES} .\n<a:Cy> <a:likes> <a:Bo> <a:g> .\n"),
        ("a.trig", f"PREFIX : <a:> :g {{ {LIKES} }} graph [] {{ :Cy :likes :Bo ; . }} {{}}"),
        ("a.txt", f"<a:g> {{ {LIKES} . }}\n<a:Cy> <a:likes> <a:Bo> ."),
        ("a.txt", f"GRAPH _:g {{ {LIKES} . <a:Cy> <a:likes> <a:Bo> ; }}"),
        ("a.txt", f"{{ {LIKES} . [ <a:age> 3 ] }} [] {{ <a:Cy> <a:likes> <a:Bo> }}"),
    ],
)
def test_named_graphs_come_in_as_one(write, name, text):
    assert sorted(loaded(write(text, name)).ask("Who likes Bo?").answers) == ["Ann", "Cy"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *[("a.nq", f"{LIKES} {rest} .") for rest in ("'g'", "<a:g> <a:h>")],
        ("a.nt", f"{LIKES} <a:g> ."),
        *[("a.trig", text) for text in (f"{{ {LIKES} .", "{ { } }", "GRAPH { }", "GRAPH 1 { }")],
        *[("a.trig", text) for text in ("() { }", "[ <a:p> 1 ] { }", "{ @base <a:> . }", "}")],
    ],
)
def test_a_bad_dataset_is_refused_at_its_line(write, name, text):
    with pytest.raises(GatnError, match=f"{name}:2: "):
        loaded(write(f"{LIKES} .\n{text}\n", name))


def test_a_string_and_the_count_of_lines_go_on_past_a_megabyte(write):
    text = '<a:Ann> <a:motto> """' + ("x" * 99 + "\n") * 25_000 + '""" .\n' + LIKES + " .\n"
    assert loaded(write(text, "a.ttl")).ask("Who likes Bo?").answers == ["Ann"]
    with pytest.raises(GatnError, match=r"a\.ttl:25003: expected an object"):
        loaded(write(text + "<a:Ann> <a:likes> .", "a.ttl"))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("form", ["turtle", "nt", "xml", "json-ld", "trig", "nquads"])
def test_each_format_may_be_gzipped(write, form):
    dataset = rdflib.Dataset()
    graph = dataset.graph("http://e/g").parse(SKY)
    text = (dataset if form in ("trig", "nquads") else graph).serialize(format=form)
    path = write(gzip.compress(text.encode()), "sky.gz")
    assert loaded(path).ask("Who built Big Eye?").answers == ["Ines Varga"]


def test_a_file_that_unpacks_past_the_limit_is_refused_before_it_is_parsed(write, monkeypatch):
    path = write(gzip.compress(b"<a:bad" + b" " * 600_000) * 2, "a.nt.gz")
    monkeypatch.setenv("GATN_MAX_UNPACKED_MB", "1")
    with pytest.raises(GatnError, match=r"limit of 1 MB\. Set GATN_MAX_UNPACKED_MB"):
        loaded(path)
    monkeypatch.setenv("GATN_MAX_UNPACKED_MB", "2")
    with pytest.raises(GatnError, match="lacks its closing"):
        loaded(path)


@pytest.mark.parametrize("ending", [b"", b"\0" * 12])
def test_a_damaged_gzip_file_loads_nothing(write, ending):
    dialogue = Dialogue()
    before = snapshot(dialogue.network)
    with pytest.raises(GatnError, match=r"a\.ttl\.gz: the gzip file is cut short or damaged"):
        dialogue.load(write(gzip.compress(SKY.read_bytes())[:-12] + ending, "a.ttl.gz"))
    assert snapshot(dialogue.network) == before


@pytest.mark.parametrize(
    ("declared", "saved", "city"),
    [
        *[(one, one, "Łódź") for one in ("ISO-8859-2", "windows-1250", "UTF-16")],
        *[(one, one, "Омск") for one in ("KOI8-R", "Shift_JIS")],
        ("ISO-8859-15", "ISO-8859-15", "Šibenik"),
        ("ISO-8859-2", "utf-8-sig", "Łódź"),
        ("ISO-8859-1", "utf-8", "Łódź"),
        ("UTF-16", "utf-8", "Łódź"),
    ],
)
def test_xml_is_read_in_the_encoding_that_it_declares(write, declared, saved, city):
    data = XML.format(declared, city).encode(saved)
    for path in (write(data, "a.rdf"), write(gzip.compress(data), "a.rdf.gz")):
        assert loaded(path).ask("List the cities.").answers == [city]


@pytest.mark.parametrize(
    ("declared", "why"),
    [("Klingon", "unknown encoding Klingon"), ("EUC-JP", "not in the encoding")],
)
def test_an_encoding_that_does_not_fit_is_refused(write, declared, why):
    with pytest.raises(GatnError, match=why):
        loaded(write(XML.format(declared, "Ÿ!").encode("cp1252"), "a.rdf"))


@pytest.mark.parametrize(
    "context",
    [
        *("https://schema.org", "http://schema.org/", "https://www.schema.org/", "schema.org"),
        "https://schema.org/docs/jsonldcontext.jsonld",
        ["https://schema.org/", {"@language": "en"}],
        {"@import": "https://schema.org"},
        {"@vocab": "https://schema.org/", "type": "@type"},
    ],
)
def test_schema_orgs_context_is_known(write, context):
    dialogue = Dialogue()
    text = json.dumps({"@context": context, "type": "Person", "name": "Ann"})
    assert dialogue.load(write(text, "a.jsonld"))[0].notes == []
    assert dialogue.ask("Who is a person?").answers == ["Ann"]


def test_a_later_context_overrides_it_and_another_remote_one_is_reported(write):
    context = ["http://schema.org", "https://example.org/c", {"pal": "http://e/likes"}]
    things = [{"id": "a:1", "name": "Ann", "pal": {"id": "a:2"}}, {"id": "a:2", "name": "Bo"}]
    dialogue = Dialogue()
    (reply,) = dialogue.load(write(json.dumps({"@context": context, "@graph": things}), "a.json"))
    assert reply.notes[1].startswith("The context https://example.org/c was not read")
    assert dialogue.ask("Who likes Bo?").answers == ["Ann"]


def test_a_load_is_undone_without_trace():
    dialogue = Dialogue()
    dialogue.tell("Ines Varga uses Scout.")
    before = snapshot(dialogue.network)
    with dialogue.network.transaction(keep=False):
        dialogue.load(SKY)
        assert dialogue.ask("Who built Big Eye?").answers == ["Ines Varga"]
    assert snapshot(dialogue.network) == before
