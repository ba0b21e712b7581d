"""A user's copy of the English grammar of release 0.1.0 still runs, unchanged."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from scripts import failures, sections
from support import ROOT, gatn

from gatn import Dialogue, Grammar

HERE = Path(__file__).parent
RELEASE = "c6c8cec"
NAMES = ["rules", "story", "lexicon", "rdf"]


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """A folder with the release's grammar and manual, which only the history holds."""
    archive = tmp_path_factory.mktemp("release") / "release.zip"
    lookup = ["git", "cat-file", "-e", RELEASE]
    if not shutil.which("git") or subprocess.run(lookup, cwd=ROOT, capture_output=True).returncode:
        pytest.skip(f"git or commit {RELEASE} is absent")
    command = ["git", "archive", "--output", archive, RELEASE, "grammars/english", "docs"]
    subprocess.run(command, cwd=ROOT, check=True)
    shutil.unpack_archive(archive, archive.parent)
    return archive.parent


@pytest.fixture(scope="module")
def grammar(release):
    return Grammar.load(release / "grammars" / "english")


def told(grammar, paths, **options):
    dialogue = Dialogue(grammar, **options)
    for path in sorted(paths):
        dialogue.load(path)
    return dialogue


def scripts(name):
    return [lines for _, lines in sections((HERE / f"{name}.txt").read_text("utf-8"))]


@pytest.mark.parametrize("page", ["english.md", "stories.md"])
def test_it_says_what_its_manual_did(release, grammar, page):
    manual = (release / "docs" / page).read_text("utf-8")
    examples = re.findall(r"```dialogue ?(\w*)\n(.*?)```", manual, re.DOTALL)
    assert examples
    for setting, text in examples:
        background = (HERE / "story").glob("[1-5]-*") if setting == "background" else []
        dialogue = told(grammar, background, world="closed" if setting == "closed" else "open")
        for exchange in ("\n" + text).split("\n> ")[1:]:
            sentence, _, reply = exchange.partition("\n")
            assert dialogue.respond(sentence).text == " ".join(reply.split())


@pytest.mark.parametrize("name", NAMES)
def test_it_loads_files_and_plays_the_scripts(grammar, name):
    for lines in scripts(name):
        assert list(failures(lines, told(grammar, (HERE / name).iterdir()))) == []


@pytest.mark.parametrize(("name", "suffix"), [("rules", ".txt"), ("rdf", ".ttl")])
def test_what_it_saves_loads_back(grammar, name, suffix, tmp_path):
    saved = tmp_path / f"saved{suffix}"
    told(grammar, (HERE / name).iterdir()).save(saved)
    assert list(failures(scripts(name)[1], told(grammar, [saved]))) == []


def test_it_describes(grammar):
    dialogue = told(grammar, (HERE / "lexicon").iterdir())
    assert dialogue.describe().splitlines() == [
        "Every truck is a vehicle.",
        "Everyone who has a letter of credit may trade.",
        "Atlas is a truck and is in Rotterdam.",
        "Greta has a letter of credit and owns two vaxen.",
        "Bruno is the guarantor of Greta.",
    ]
    assert dialogue.describe("Atlas") == "Atlas is a truck. Atlas is in Rotterdam."


def test_the_command_runs_it_on_a_released_knowledge_base(release, tmp_path):
    kb = shutil.copy(HERE / "story.kb", tmp_path)
    options = ["--grammar", release / "grammars" / "english", "--kb", kb]
    done = gatn("chat", *options, stdin="Felix ran to the mill.\nWhere is the lantern?\n")
    assert done.stdout.splitlines() == [
        "I understand that Felix ran to the mill.",
        "The lantern is in the mill.",
    ]
