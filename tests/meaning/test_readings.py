"""Readings are ranked by what they cost, and each word has to count in the one that stands."""

import shutil

import pytest
from support import ROOT, snapshot

from gatn import Dialogue, GatnError, Grammar, ParseError

TELESCOPE = "Ann saw a man with a telescope."
WITH_THE_NOUN = "Ann saw a man who has a telescope."


def texts(dialogue, sentence):
    return [one.text for one in dialogue.readings(sentence)]


def ties(reply):
    return [note for note in reply.notes if note.startswith("It could also mean")]


def test_readings_have_their_words_and_trees_and_store_nothing():
    dialogue = Dialogue()
    before = snapshot(dialogue.network)
    first, second = dialogue.readings(TELESCOPE)
    assert (first.text, second.text) == (TELESCOPE, WITH_THE_NOUN)
    assert first.tree != second.tree
    assert all("telescope" in str(one.tree) for one in (first, second))
    assert snapshot(dialogue.network) == before


def test_a_plain_sentence_has_one_reading_and_a_refused_one_none():
    assert texts(Dialogue(), "Ann saw a man.") == ["Ann saw a man."]
    assert texts(Dialogue(), "Ann saw the of man.") == []


def test_a_tie_goes_to_the_order_of_the_arcs_and_a_note_gives_the_other():
    reply = Dialogue().respond(TELESCOPE)
    assert reply.text == f"I understand that {TELESCOPE}"
    assert ties(reply) == [f"It could also mean: {WITH_THE_NOUN}"]


def test_known_frames_decide_and_leave_no_tie():
    dialogue = Dialogue()
    dialogue.tell("Bob saw a man. Bob has a telescope.")
    assert texts(dialogue, TELESCOPE) == [WITH_THE_NOUN, TELESCOPE]
    reply = dialogue.respond(TELESCOPE)
    assert (reply.text, ties(reply)) == (f"I understand that {WITH_THE_NOUN}", [])


def test_a_reading_that_finds_its_referents_comes_first():
    dialogue = Dialogue()
    dialogue.tell("A cat is on the sofa. A cat is on the roof. Ann fed a dog on the porch.")
    assert texts(dialogue, "Bob fed the cat on the sofa.")[0].startswith("Bob fed the cat")


@pytest.mark.parametrize("told", ["Ann did not see a man with a telescope.", TELESCOPE])
def test_truth_is_no_cost(told):
    dialogue = Dialogue()
    dialogue.tell(told)
    assert texts(dialogue, TELESCOPE)[0] == TELESCOPE
    assert dialogue.respond(TELESCOPE).truth is (told == TELESCOPE)


def test_a_search_that_is_cut_short_says_so():
    sentence = "Ann saw a man" + " near a park by a hill" * 10
    assert any("too many ways" in note for note in Dialogue().respond(sentence).notes)


@pytest.mark.parametrize(
    ("sentence", "word"),
    [
        ("The pipe froze, so the school did not open.", "so"),
        ("Ann almost never swims.", "almost"),
        ("Ann often does not swim.", "often"),
        ("Ann is perhaps not tall.", "perhaps"),
    ],
)
def test_a_word_that_would_be_lost_is_refused_and_nothing_is_stored(sentence, word):
    dialogue = Dialogue()
    with pytest.raises(ParseError, match=f'"{word}"') as refusal:
        dialogue.tell(sentence)
    assert refusal.value.column == sentence.index(f"{word} ") + 1
    assert len(dialogue.network) == 1


def test_an_arc_that_drops_a_word_is_caught(tmp_path):
    folder = shutil.copytree(ROOT / "grammars" / "english", tmp_path / "careless")
    top = folder / "dialogue.atn"
    top.write_text(top.read_text().replace("(S/START\n", "(S/START (WRD NOT T (TO S/START))\n"))
    reply = Dialogue(folder).respond("Not Ann swims.")
    assert reply.kind == "error" and '"Not" (word 1)' in reply.text


def test_a_redefined_state_may_pop_a_plain_list():
    grammar = Grammar.load("english").redefine(
        """(OPENER (WRD HABITUALLY T (TO OPENER/EVER)))
           (OPENER/EVER (POP '((MANNER "always")) T))"""
    )
    assert Dialogue(grammar).respond("Habitually, Ann swims.").text.endswith("Ann swims always.")


@pytest.mark.parametrize("text", ["(DEFUN ANSWER-WH (X) X)", "(OPENER (POP (ANSWER-WH 1) T))"])
def test_a_redefinition_of_what_has_moved_names_it(text):
    with pytest.raises(GatnError, match="ANSWER-WH"):
        Grammar.load("english").redefine(text)


def test_the_step_limit_is_a_refusal_with_no_file_in_it(monkeypatch):
    dialogue = Dialogue()
    monkeypatch.setenv("GATN_MAX_STEPS", "300")
    reply = dialogue.respond("Ann said that " * 20 + "Bob left.")
    assert reply.kind == "error" and "GATN_MAX_STEPS" in reply.text and ".atn" not in reply.text
