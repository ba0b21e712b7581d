import re
from pathlib import Path

import pytest
from scripts import failures, sections, storyteller
from support import ROOT

from gatn import Dialogue, GatnError, ParseError

HERE = Path(__file__).parent
EVERYDAY = list(sections((HERE / "everyday.txt").read_text("utf-8")))
SCRIPTS = [*EVERYDAY, *sections((HERE / "constructions.txt").read_text("utf-8"))]


@pytest.mark.parametrize(("title", "lines"), SCRIPTS, ids=[title for title, _ in SCRIPTS])
def test_a_script(title, lines):
    world = "closed" if "closed" in title else "open"
    dialogue = storyteller() if "background" in title else Dialogue(world=world)
    assert "\n".join(failures(lines, dialogue)) == ""


@pytest.mark.parametrize(
    "sentence",
    [
        "Lucy likes bones.",
        "John seriously believes that Mary sleeps.",
        "Tom has an hour, a university, a ewe, an SSL link, a YAML file and an extremely old cat.",
        "Mary will have been working.",
        "Ann was born in 1950.",
        "Bob used to smoke.",
        "R2D2 and C-3PO are robots.",
        'Mary likes "War and Peace".',
    ],
)
def test_a_reply_keeps_number_tense_and_modifiers(sentence):
    assert Dialogue().respond(sentence).text == f"I understand that {sentence}"


@pytest.mark.parametrize(
    ("sentence", "word", "cause"),
    [
        ("Every man like a cat.", "like", "agreement"),
        ("These dog barks.", "These", "agreement"),
        ("Does Mary likes John?", "likes", '"like"'),
        ("Mary has eat the cake.", "eat", '"eaten"'),
        ("Him likes Mary.", "Him", "case"),
        ("Mary saw the of dog.", "of", "expected"),
        ("Mary left on 31 February 2020.", "2020", "no such day"),
    ],
)
def test_a_refusal_points_at_the_word_and_names_the_cause(sentence, word, cause):
    dialogue = Dialogue()
    with pytest.raises(ParseError, match=cause) as refusal:
        dialogue.tell(sentence)
    assert refusal.value.column == sentence.index(word) + 1
    assert len(dialogue.network) == 1


def test_a_new_word_is_noted_once_with_a_near_spelling():
    dialogue = Dialogue()
    dialogue.tell("Mary is tall.")
    assert dialogue.respond("Mary likes a dgo.").notes == [
        '"dgo" is a new word, taken as a noun. Did you mean "dog"?'
    ]
    assert dialogue.respond("Mary feeds dgos.").notes == []
    assert 'Did you mean "Mary"?' in dialogue.respond("Is Marry tall?").notes[0]


@pytest.mark.parametrize("sentence", ["The landlord is tall.", "She is tall."])
def test_a_reference_to_nothing_is_noted(sentence):
    reply = Dialogue().respond(sentence)
    assert reply.text == f"I understand that {sentence.lower()}"
    assert "new" in reply.notes[0]


def test_a_proof_has_the_beliefs_that_it_rests_on_and_no_others():
    dialogue = Dialogue()
    rule, fact, _ = dialogue.tell("Every dog barks. Rex is a dog. Rex is brown.")
    assert dialogue.ask("Does Rex bark?").proof == [*fact.nodes, *rule.nodes]
    assert dialogue.generate(rule.nodes[0]) == "Every dog barks."


def test_a_question_leaves_the_network_as_it_was():
    dialogue = Dialogue()
    dialogue.tell("Every person has a mother. Ann is tall.")
    before = list(dialogue.network.graph.edges(keys=True))
    for question in ("Who has a mother?", "Is the unicorn Zed's pet?", "Bob is tall."):
        dialogue.ask(question)
    assert list(dialogue.network.graph.edges(keys=True)) == before


def test_a_contradiction_is_not_stored_and_its_neighbours_are():
    dialogue = Dialogue()
    replies = dialogue.tell("Rex is not a cat. Rex is a cat. Rex barks.")
    assert [reply.truth for reply in replies] == [True, False, True]
    assert replies[1].proof == replies[0].nodes
    assert dialogue.ask("Rex is a cat.").truth is False


def test_a_contradiction_by_rules_is_reported_by_the_question_that_meets_it():
    dialogue = Dialogue()
    dialogue.tell("Pingu is a penguin. Pingu flies. No penguin flies. Rex is a dog.")
    reply = dialogue.ask("Does Pingu fly?")
    assert reply.truth is None
    assert "Pingu flies." in reply.text and "No penguin flies." in reply.text
    assert dialogue.ask("Is Rex a cat?").text == "I don't know."


def test_asking_cannot_forget():
    dialogue = Dialogue()
    dialogue.tell("Mary left.")
    with pytest.raises(ParseError):
        dialogue.ask("Forget that Mary left.")
    assert dialogue.ask("Did Mary leave?").truth


def test_a_long_chain_and_a_cycle():
    dialogue = Dialogue()
    dialogue.tell(" ".join(f"Every kind{n}x is a kind{n + 1}x." for n in range(2000)))
    dialogue.tell("Every kind2000x is a kind0x. Rex is a kind0x.")
    assert len(dialogue.ask("Is Rex a kind2000x?").proof) == 2001
    assert dialogue.ask("Is Rex a cat?").truth is None


def test_clauses_nest_to_any_depth():
    dialogue, sentence = Dialogue(), "Ann said that " * 300 + "Bob left."
    assert dialogue.respond(sentence).text == f"I understand that {sentence}"
    assert dialogue.ask(sentence).truth


def test_a_long_list_is_read_whole():
    dialogue, names = Dialogue(), [f"Guest{n}x" for n in range(100)]
    dialogue.tell(f"Ann invited {', '.join(names)} and Bob.")
    assert sorted(dialogue.ask("Whom did Ann invite?").answers) == sorted([*names, "Bob"])


def test_a_refused_file_gives_its_line_and_stores_nothing(tmp_path):
    (path := tmp_path / "facts.txt").write_text("# Facts\nMary is tall.\n\nBob are tall.\n")
    dialogue = Dialogue()
    with pytest.raises(ParseError) as refusal:
        dialogue.load(path)
    assert refusal.value.line == 4
    assert dialogue.describe() == ""


def test_abbreviations_do_not_end_a_sentence():
    replies = Dialogue().tell("Dr. Who met John F. Kennedy. Mrs. Lee left.  # at once\nX is tall.")
    assert len(replies) == 3


@pytest.mark.parametrize(("title", "lines"), EVERYDAY, ids=[title for title, _ in EVERYDAY])
def test_saved_english_loads_back_with_the_same_answers(title, lines, tmp_path):
    first, second = Dialogue(), Dialogue()
    first.tell("\n".join(line for line in lines if " -> " not in line))
    first.save(tmp_path / "saved.txt")
    second.load(tmp_path / "saved.txt")
    assert "\n".join(failures([line for line in lines if " -> " in line], second)) == ""


@pytest.mark.parametrize(
    ("text", "question", "answer"),
    [
        ("Mary has three dogs. Mary now has four dogs.", "How many dogs does Mary have?", 4),
        ("Ann met a woman whose son is a vet.", "Who met a woman who has a son?", "Ann"),
        (
            "The brother of a person's mother is that person's uncle."
            " Sue is Ann's mother. Tom is Sue's brother.",
            "Who is Ann's uncle?",
            "Tom",
        ),
    ],
)
def test_saved_english_is_not_read_back_another_way(text, question, answer, tmp_path):
    first, second = Dialogue(), Dialogue()
    first.tell(text)
    first.save(tmp_path / "saved.txt")
    second.load(tmp_path / "saved.txt")
    assert first.ask(question).answers == second.ask(question).answers == [answer]


def test_a_knowledge_base_keeps_words_lexicons_and_the_story(tmp_path):
    (words := tmp_path / "words.lex").write_text("(AUTO ((CTGY . N) (ROOT . CAR)))")
    with storyteller(kb=tmp_path / "story.kb") as dialogue:
        dialogue.load(words)
        dialogue.tell("Mary has a car and a blicket. She went to the hall and then to the office.")
    with Dialogue(kb=tmp_path / "story.kb") as dialogue:
        assert dialogue.ask("Does Mary have an auto?").truth
        assert dialogue.ask("Does Mary have a blicket?").notes == []
        assert dialogue.ask("Where was Mary before the office?").answers == ["the hall"]
    assert Dialogue().ask("Is an auto a car?").truth is None


def test_a_question_past_the_time_limit_says_so(monkeypatch):
    monkeypatch.setenv("GATN_MAX_SECONDS", "0.5")
    dialogue = Dialogue()
    dialogue.tell("If X sings and Y sings and Z sings then X gives Y to Z.")
    for _ in range(400):
        dialogue.network.build(agent=dialogue.network.base(), verb="sing")
    with pytest.raises(GatnError, match="GATN_MAX_SECONDS"):
        dialogue.respond("Who gives what to whom?")


def test_the_grammar_has_few_functions_and_none_that_builds_or_reasons():
    text = "\n".join(path.read_text() for path in (ROOT / "grammars" / "english").glob("*.atn"))
    functions = [form for form in re.split(r"\n(?=\()", text) if form.startswith("(DEFUN ")]
    writing = "BUILD|MENTION|NEW-INDIVIDUAL|NEW-VARIABLE|NODE '|BELIEVE |TELL |RETRACT|MARK-SAID"
    reasoning = "ASK |DEDUCE|GROUP-SIZE"
    assert 100 < len(functions) <= 150
    assert [one for one in functions if re.search(rf"\((?:{writing}|{reasoning})(?!S)", one)] == []
