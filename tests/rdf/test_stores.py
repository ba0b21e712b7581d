"""Questioning an Oxigraph store in place, and finding the terms of one too large to sample."""

import sys

import pytest
from pyoxigraph import RdfFormat, Store
from support import ROOT, gatn

from gatn import Dialogue, GatnError
from gatn.dialogue.dialogue import speaker_of
from semnet.rdf.endpoint import survey
from semnet.schema import NUMBER, TEXT

SKY = ROOT / "examples" / "rdf" / "observatory.ttl"
PREFIXES = """@prefix : <http://example.org/> . @prefix far: <http://far.example/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
RARE = """:Halley a :Comet ; :discoverer :Edmund .  :Vega :birthPlace :Lyra .
:Encke a far:Nebula .  :Deneb far:admires :Rigel .  :s1 far:outshines :s2 .
:Mira far:P7 "red" .  far:P7 rdfs:label "tint" .  :Sirius a :Star ; far:mass 9 .
:Algol a :Star ; :hasMass 1000 .
"""


def store_of(text, folder=None):
    store = Store(folder)
    store.load(PREFIXES + text, RdfFormat.TRIG, lenient=True)
    return store


def opened(store, **options):
    dialogue = Dialogue(**options)
    dialogue.load(store)
    return dialogue


def queries_of(dialogue):
    seen = []
    speaker_of(dialogue).remote.service.client.listener = seen.append
    return seen


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("stores") / "sky"
    store_of(SKY.read_text("utf-8"), path).flush()
    return path


@pytest.fixture
def large(monkeypatch):
    """Its rare terms lie outside the samples, whichever end those are taken from."""
    for name in ("FETCHED", "SAMPLED"):
        monkeypatch.setattr(survey, name, 20)
    stars = [f':s{n} a :Star ; rdfs:label "Star {n}" ; :mass {n + 1} .\n' for n in range(80)]
    return store_of("".join([*stars[:40], RARE, *stars[40:]]))


def test_a_folder_is_questioned_and_left_as_it_was(folder):
    before = {path: path.stat().st_mtime_ns for path in folder.iterdir()}
    done = gatn("ask", "--load", folder, "--trace", "Who uses Scout?")
    assert done.stdout == "Ines Varga uses Scout.\n" and "SPARQL: SELECT" in done.stderr
    assert {path: path.stat().st_mtime_ns for path in folder.iterdir()} == before


def test_the_graphs_of_a_store_are_one_and_it_is_never_written_to():
    store = store_of(""":Ann a :Pilot ; :salary 5 ; :quotes <<( :Bob a :Pilot )>> .
        :one { :Bob a :Pilot ; :salary 7 }  :two { :Bob :salary 7 . [] a :Pilot }""")
    size = len(store)
    with opened(store) as dialogue:
        assert dialogue.ask("How many pilots are there?").answers == [3]
        assert dialogue.ask("What is the total salary of the pilots?").answers == [12]
        assert "salary" in dialogue.describe("Ann")
        dialogue.tell("Cy is a pilot.")
        assert dialogue.ask("How many pilots are there?").answers == [4]
        assert "cannot change" in dialogue.respond("Forget that Ann is a pilot.").notes[0]
    assert len(store) == size


def test_things_go_by_the_graphs_own_names_whatever_their_iris():
    store = store_of(""":p1 :name "Mira Holt" ; :likes :p2 . :p2 :fullName "Tom Reed" .
        <a:b#c#d> :name "Ann Lee" ; :likes :p1 .  :ahu_A3 :feeds :vav_C180 .""")
    with opened(store) as dialogue:
        assert dialogue.ask("Who does Mira Holt like?").answers == ["Tom Reed"]
        assert dialogue.ask("Who does Ann Lee like?").answers == ["Mira Holt"]
        assert dialogue.ask("What does AHU A3 feed?").answers == ["vav_C180"]


@pytest.mark.parametrize("is_read", [False, True])
def test_a_proof_is_made_only_when_it_is_asked_for(folder, is_read):
    with opened(folder) as dialogue:
        dialogue.tell("If an astronomer uses a refractor then she is patient.")
        seen, size = queries_of(dialogue), len(dialogue.network)
        reply = dialogue.ask("Who is patient?")
        assert reply.answers == ["Tomas Reyes"] and reply.query in seen
        asked = len(seen)
        if is_read:
            assert "patient" in dialogue.generate(reply.proof[-1])
        assert (len(seen), len(dialogue.network)) == (asked, size)
        for _ in range(2):
            assert "Tomas Reyes uses Old Brass" in dialogue.ask("Why?").text


def test_the_best_are_found_at_the_source_with_all_that_tie():
    masses = [*[9] * 30, *range(9), '"heavy"', '"2020-01-01"']
    store = store_of("".join(f":s{n} a :Star ; :mass {one} ." for n, one in enumerate(masses)))
    with opened(store) as dialogue:
        assert len(dialogue.ask("Which stars have the largest mass?").answers) == 30
        assert dialogue.ask("What is the smallest mass of a star?").answers == [0]


def test_the_kinds_that_properties_link_are_sampled_once():
    store = store_of(""":Ann a :Pilot ; :flies [ a :Jet ], :Kite ; :age 30 ; :motto "up" .
        :Bob a :Pilot ; :age 30 .""")
    with opened(store) as dialogue:
        seen, links = queries_of(dialogue), speaker_of(dialogue).remote.service.links
        pilot = {"pilot"}
        assert sorted([link[1:] for link in links()], key=lambda one: sorted(one[1])) == [
            (pilot, set(), 1, 1, 1),
            (pilot, NUMBER, 2, 2, 1),
            (pilot, TEXT, 1, 1, 1),
            (pilot, {"jet"}, 1, 1, 1),
        ]
        assert links() and len(seen) == 1


def test_what_lacks_a_link_is_not_looked_for_among_the_few_things_in_hand():
    with opened(
        store_of(":Ann a :Pilot ; :likes :Bob . :Bob a :Pilot . :Cy a :Pilot .")
    ) as dialogue:
        assert dialogue.ask("Which pilots does Ann not like?").answers == ["Ann", "Cy"]
        assert "name their kind" in dialogue.respond("Who does Ann not like?").text


def test_a_thing_is_shown_by_its_english_label():
    store = store_of(""":c1 rdfs:label "Wien"@de, "Vienna"@en ; :population 2 ; :twin :c2 .
        :c2 rdfs:label "Aaken"@nl, "Zagreb"@en-GB .""")
    with opened(store) as dialogue:
        assert dialogue.ask("What is the population of Vienna?").text.endswith("Vienna is 2.")
        assert dialogue.ask("What is the twin of Vienna?").answers == ["Zagreb"]
        assert dialogue.ask("Whose twin is Zagreb?").answers == ["Vienna"]


def test_a_folder_that_is_no_store_is_named(tmp_path):
    with pytest.raises(GatnError, match="not an Oxigraph store"):
        Dialogue().load(tmp_path)
    (tmp_path / "CURRENT").write_text("affairs")
    with pytest.raises(GatnError, match="cannot be opened as an Oxigraph store"):
        Dialogue().load(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["CURRENT"]


def test_the_missing_extra_is_named(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyoxigraph", None)
    monkeypatch.delitem(sys.modules, "semnet.rdf.endpoint.store", raising=False)
    with pytest.raises(GatnError, match=r"pip install .*\[oxigraph\]"):
        Dialogue().load(folder)


def test_a_second_store_is_refused_and_the_same_one_is_looked_at_afresh(folder):
    dialogue, store = Dialogue(), Store()
    assert dialogue.load(store)[0].notes == ["It has no triples."]
    with pytest.raises(GatnError, match="one store or endpoint"):
        dialogue.load(folder)
    store.load(PREFIXES + ":Ann a :Pilot .", RdfFormat.TURTLE)
    dialogue.load(store)
    assert dialogue.ask("Who is a pilot?").answers == ["Ann"]


def test_a_knowledge_base_keeps_what_is_told_of_a_store(folder, tmp_path):
    with opened(folder, kb=tmp_path / "sky.kb") as dialogue:
        dialogue.tell("Quentin uses Scout.")
    size = (tmp_path / "sky.kb").stat().st_size
    with opened(folder, kb=tmp_path / "sky.kb") as dialogue:
        assert sorted(dialogue.ask("Who uses Scout?").answers) == ["Ines Varga", "Quentin"]
    assert (tmp_path / "sky.kb").stat().st_size == size


@pytest.mark.parametrize(
    ("question", "answers", "takes_a_scan"),
    [
        ("What is the mass of Star 3?", [4], False),
        ("What are the comets?", ["Halley"], False),
        ("Who is the discoverer of Halley?", ["Edmund"], False),
        ("What is the birth place of Vega?", ["Lyra"], False),
        ("What is the tint of Mira?", ["red"], False),
        ("What is Encke?", ["nebula"], False),
        ("Which star has the largest mass?", ["Algol"], False),
        ("Where was Vega born?", ["Lyra"], True),
        ("Who admires Rigel?", ["Deneb"], True),
        ("What is the mass of Sirius?", [9], True),
        ("How many stars do not outshine Star 2?", [81], True),
    ],
)
def test_a_rare_term_is_found_when_a_question_uses_it(large, question, answers, takes_a_scan):
    with opened(large) as dialogue:
        catalogue = speaker_of(dialogue).remote.service.catalogue
        assert catalogue.size == 2
        assert dialogue.ask(question).answers == answers
        assert catalogue.is_complete == takes_a_scan


def test_words_are_looked_for_once_and_outlast_a_text_that_is_refused(large):
    with opened(large) as dialogue:
        with pytest.raises(GatnError):
            dialogue.tell("Every comet is icy. Of of of.")
        seen = queries_of(dialogue)
        assert dialogue.ask("Is Halley a comet?").truth is True
        assert not [query for query in seen if "?property" in query]
