import io
import os
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import closing, suppress
from pathlib import Path

import pytest
from scripts import failures, sections, storyteller
from support import ROOT, gatn

from gatn import Dialogue, GatnError
from gatn.dialogue.compacting import compact
from semnet import Network, NetworkError, StoreError, Variable
from semnet import Path as Arcs

RELEASE = "c6c8cec"
GRAPH = """
@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix home: <http://zelda.example.org/> .
:Pilot rdfs:subClassOf :Person ; rdfs:label "pilot" .
home:me a :Pilot ; rdfs:label "Zelda", "Zelda Quist"@sv ; :likes :Tom .
:Tom a :Pilot ; :age 40 .
"""


@pytest.fixture
def kb(tmp_path):
    (folder := tmp_path / "kb").mkdir()
    return folder / "home.kb"


def holds(kb, word):
    """Whether the bytes of the file, or of any beside it, have a word in any letter case."""
    return any(word.lower().encode() in one.read_bytes().lower() for one in kb.parent.iterdir())


def told(kb, text):
    with Dialogue(kb=kb) as dialogue:
        assert all(reply.truth for reply in dialogue.tell(text))


def outputs(dialogue, folder):
    for name in ("out.txt", "out.nt"):
        dialogue.save(folder / name)
    return dialogue.describe(), (folder / "out.txt").read_text(), (folder / "out.nt").read_text()


def python(program, *arguments, **options):
    command = [sys.executable, "-c", program, *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(command, text=True, **pipes, **options)


def test_the_command_erases_a_forgotten_name(kb):
    told(kb, "Zelda owns an LED. Tom sings. Forget that Zelda owns the LED.")
    told(kb, "Forget that there is an LED.")
    assert holds(kb, "Zelda")
    done = gatn("compact", "--kb", kb)
    assert (done.returncode, done.stdout) == (0, f"{kb}: 3 forgotten facts were erased.\n")
    assert not holds(kb, "Zelda") and not holds(kb, '"LED"')
    assert list(kb.parent.iterdir()) == [kb]
    with Dialogue(kb=kb) as dialogue:
        assert dialogue.describe() == "Tom sings."


STATEMENTS = [
    *("{} is a tenant", "{} likes {}", "{} does not sing", "{} must not smoke"),
    *("{} is taller than {}", "{} thinks that {} is rich", "{} is {}'s sister"),
    *("{} sings or dances", "every judge who has been helping {} is kind", "{} was born in 1990"),
]
NAMES = ["Zelda", "Quentin", "Xavier", "Yolanda", "Wilbur", "Ursula"]


@pytest.mark.parametrize("seed", range(2))
def test_it_changes_nothing_but_the_bytes(seed, kb, tmp_path):
    chance, plain, standing = random.Random(seed), Dialogue(), []
    with Dialogue(kb=kb) as live:
        for turn in range(1, 25):
            if standing and chance.random() < 0.45:
                line = f"Forget that {standing.pop(chance.randrange(len(standing)))}."
            else:
                standing.append(fact := chance.choice(STATEMENTS).format(*chance.sample(NAMES, 2)))
                line = f"{fact[0].upper()}{fact[1:]}."
            assert live.respond(line).text == plain.respond(line).text
            if turn % 8:
                continue
            before = outputs(live, tmp_path)
            compact(kb)
            assert [holds(kb, name) for name in NAMES] == [name in before[0] for name in NAMES]
            with Dialogue(kb=kb) as reopened:
                assert outputs(live, tmp_path) == outputs(reopened, tmp_path) == before
            for question in ("Who likes Zelda?", "Who is shorter than Wilbur?", "Who is a tenant?"):
                assert set(live.ask(question).answers) == set(plain.ask(question).answers)
    assert compact(kb).erased == 0


def test_a_loaded_thing_leaves_the_ledger_and_can_be_loaded_again(kb, tmp_path):
    (graph := tmp_path / "crew.ttl").write_text(GRAPH)
    with Dialogue(kb=kb) as dialogue:
        dialogue.load(graph)
        dialogue.tell("Ann sings. Forget that Zelda is a pilot. Forget that Zelda likes Tom.")
        described, english, triples = outputs(dialogue, tmp_path)
        compact(kb)
        assert not holds(kb, "Zelda")
        triples = "".join(one for one in triples.splitlines(True) if "Zelda" not in one)
        assert outputs(dialogue, tmp_path) == (described, english, triples)
        assert dialogue.ask("Which pilots are older than 50?").truth is False
        dialogue.load(graph)
        assert sorted(dialogue.ask("Who is a pilot?").answers) == ["Tom", "Zelda"]


def test_a_story_keeps_its_past_but_not_the_name_of_one_who_is_forgotten(kb):
    with storyteller(kb=kb) as dialogue:
        dialogue.tell(
            "Ann is in Oslo. Zelda went to the hall. Ann is now in Rome. Zelda went to the shed."
            " Bob likes Oslo. Forget that Bob likes Oslo. Forget that Zelda went to the hall."
            " Forget that Zelda went to the shed. Forget that Zelda is in the shed."
        )
    assert compact(kb) == (1, 3)
    assert not holds(kb, "Zelda")
    with Dialogue(kb=kb) as dialogue:
        dialogue.tell("Ann went to the shed.")
        assert dialogue.ask("Where was Ann before Rome?").answers == ["Oslo"]


def test_things_are_counted_off_as_before(kb):
    told(kb, "There is a zorby dog. There is a dog. There is a dog. The third dog barks.")
    with Dialogue(kb=kb) as dialogue:
        network = dialogue.network
        for label in ("MEMBER", "WHICH"):
            network.retract(*network.find({label: network.find(epithet="zorby")}))
        before = dialogue.describe()
        compact(kb)
        assert dialogue.describe() == before
        assert dialogue.ask("Does the third dog bark?").truth
    assert not holds(kb, "zorby")


@pytest.mark.parametrize("name", ["rules", "story", "lexicon", "rdf"])
def test_a_released_knowledge_base_answers_as_before(name, kb, tmp_path):
    shutil.copy(ROOT / "tests" / "released" / f"{name}.kb", kb)
    told(kb, "Zelda sings. Forget that Zelda sings.")
    with Dialogue(kb=kb) as dialogue:
        before = outputs(dialogue, tmp_path)
    compact(kb)
    assert not holds(kb, "Zelda")
    with Dialogue(kb=kb) as dialogue:
        assert outputs(dialogue, tmp_path) == before
        script = sections((ROOT / "tests" / "released" / f"{name}.txt").read_text("utf-8"))
        for _, lines in list(script)[:2]:
            assert list(failures(lines, dialogue)) == []


def test_names_paths_and_values_stay_and_their_earlier_meanings_go(kb):
    shutil.copy(ROOT / "tests" / "semnet" / "format-1.kb", kb)
    with Network(kb) as live:
        live.assign("friend", "Zelda")
        live.assign("friend", named := live.mention(agent="Tom", verb="sing"))
        live.define("old", Arcs("zelda"))
        live.define("old", None)
        arcs = {repr(arc) for arc in live.graph.edges(keys=True) if arc[2] != "BARKS"}
        compact(kb)
        assert not holds(kb, "Zelda") and not holds(kb, "barks")
        with Network(kb) as reopened:
            for net in (live, reopened):
                assert set(map(repr, net.graph.edges(keys=True))) == arcs
                assert repr(net.lookup("pets") + net.lookup("friend")) == f"(B1, 'Rex', {named})"
                assert net.follow(net.node("B1"), "kind") == ("cat",)
                assert net.ask(purrs=net.node("B1")).truth


def test_an_open_network_keeps_its_nodes_and_builds_nothing_on_an_erased_one(kb):
    with Network(kb) as net:
        x, kept, gone = net.variable(), net.build(sings="Tom"), net.build(sings="Zelda")
        rule = net.build(forall=x, ant=net.mention(sings=x), cq=net.mention(glad=x))
        assert net.ask(glad="Tom").truth
        with Network(kb) as other:
            other.retract(other.node(gone.name))
            other.retract(other.node(rule.name))
        compact(kb)
        assert net.ask(glad="Tom").truth is None
        assert net.find(sings=Variable("who")) == (kept,)
        with pytest.raises(NetworkError, match="not a node"):
            net.build(about=gone)
        with pytest.raises(StoreError, match="erased"):
            net.assign("x", gone)
        assert net.build(about=kept).name == "M6"


def test_a_pronoun_never_brings_back_an_erased_thing(kb):
    with Dialogue(kb=kb) as dialogue:
        dialogue.tell("Zelda is tall. Forget that Zelda is tall.")
        compact(kb)
        with suppress(GatnError):
            dialogue.respond("She sings.")
        dialogue.tell("Zelda dances.")
    with Dialogue(kb=kb) as dialogue:
        erased = dialogue.network.node("B2")
        assert not dialogue.network.graph.degree(erased)
        assert dialogue.ask("Who dances?").answers == ["Zelda"]


def test_another_compacted_file_is_not_taken_for_this_one(kb, tmp_path):
    told(other := tmp_path / "other.kb", "Bob sings. Zelda sings. Forget that Zelda sings.")
    compact(other)
    with Dialogue(kb=kb) as dialogue:
        dialogue.tell("Ann sings.")
        kb.write_bytes(other.read_bytes())
        with pytest.raises(GatnError, match="replaced"):
            dialogue.tell("Ann dances.")


COMPACTOR = """
import sys
from gatn.dialogue.compacting import compact
from semnet import Network
with Network(sys.argv[1]) as net:
    while True:
        with net.transaction():
            net.retract(net.build(secret="Zelda"))
        compact(sys.argv[1])
        print(flush=True)
"""


def test_killed_compactions_lose_nothing_of_a_dialogue_beside_them(kb):
    chance, guests = random.Random(1), []
    with Dialogue(kb=kb) as dialogue:
        for _ in range(2):
            with python(COMPACTOR, kb) as compactor:
                try:
                    assert compactor.stdout.readline()
                    for _ in range(4):
                        guests.append(name := f"Guest{len(guests)}x")
                        dialogue.tell(f"{name} sings. Forget that {name} sings.")
                        time.sleep(chance.uniform(0, 0.03))
                        dialogue.tell(f"{name} dances.")
                        assert sorted(dialogue.ask("Who dances?").answers) == sorted(guests)
                    time.sleep(chance.uniform(0, 0.05))
                    assert compactor.poll() is None
                finally:
                    compactor.kill()
            with Dialogue(kb=kb) as reopened:
                assert reopened.describe() == "\n".join(f"{name} dances." for name in guests)
    compact(kb)
    assert not holds(kb, "Zelda")


def test_a_process_of_the_first_release_is_stopped_and_opens_the_file_again(kb, tmp_path):
    command = ["git", "archive", "--format=zip", RELEASE, "semnet"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("the release is not in this checkout's history")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(tmp_path)
    program = """
import sys, semnet.store
assert not hasattr(semnet.store.Store, "rewrite")
net = semnet.Network(sys.argv[1])
net.build(sings="Tom")
net.retract(gone := net.build(sings="Zelda"))
input("ready\\n")
try:
    net.believe(gone)
except semnet.StoreError as error:
    print(error)
net = semnet.Network(sys.argv[1])
print(net.build(sings="Ann"), net.deduce(sings=semnet.Variable("x")))
"""
    with python(program, kb, cwd=tmp_path) as released:
        assert released.stdout.readline() == "ready\n"
        compact(kb)
        assert released.communicate("\n")[0].splitlines() == [
            f"cannot write to {kb}: it was replaced while it was open",
            "M3 (M3, M1)",
        ]
    assert not holds(kb, "Zelda")


def test_a_write_ahead_log_is_emptied(kb):
    told(kb, "Tom sings.")
    with closing(sqlite3.connect(kb)) as other:
        other.execute("PRAGMA journal_mode = WAL")
        other.execute("SELECT count(*) FROM log").fetchall()
        told(kb, "Zelda sings. Forget that Zelda sings.")
        assert b"Zelda" in Path(f"{kb}-wal").read_bytes()
        compact(kb)
        assert not holds(kb, "Zelda")


def test_a_missing_or_damaged_file_is_refused_and_left_alone(kb):
    with pytest.raises(GatnError, match="there is no knowledge base"):
        compact(kb)
    assert not kb.exists()
    told(kb, "Zelda sings. Forget that Zelda sings.")
    kb.write_bytes(damaged := kb.read_bytes().replace(b"Zelda", b"Zelba"))
    with pytest.raises(GatnError, match="damaged at row 2"):
        compact(kb)
    assert kb.read_bytes() == damaged


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_read_only_file_is_refused():
    program = """
import os, sys, gatn.cli, gatn.dialogue.compacting, networkx
if os.geteuid() == 0:  # root may write anywhere
    os.seteuid(65534)
sys.exit(gatn.cli.main(["compact", "--kb", sys.argv[1]]))
"""
    with tempfile.TemporaryDirectory() as folder:
        told(kb := Path(folder) / "home.kb", "Zelda sings. Forget that Zelda sings.")
        kb.chmod(0o444)
        kb.parent.chmod(0o755)
        with python(program, kb, stderr=subprocess.STDOUT) as process:
            assert process.communicate()[0] == f"cannot write to {kb}: it is read-only\n"
        assert process.returncode == 2
