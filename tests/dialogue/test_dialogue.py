import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import snapshot

from gatn import Dialogue, GatnError, Grammar, ParseError

LUCY = Grammar.load("lucy")


@pytest.fixture
def dialogue():
    with Dialogue(LUCY) as dialogue:
        dialogue.tell("Young Lucy saw a saw.")
        yield dialogue


def test_the_fields_of_a_reply(dialogue):
    (told,) = dialogue.tell("John saw a saw")
    asked = dialogue.ask("Who saw a saw?")
    assert (told.kind, asked.kind) == ("statement", "question")
    assert asked.answers == ["YOUNG LUCY", "JOHN"]
    assert asked.nodes == [dialogue.network.node("M12"), *told.nodes]
    assert dialogue.ask("Did Lucy see a saw").truth is True
    unknown = dialogue.ask("Who saw a dog")
    assert (unknown.truth, unknown.answers, unknown.nodes) == (None, [], [])


def test_respond_refuses_with_a_reply_and_ask_with_an_error(dialogue):
    reply = dialogue.respond("Lucy saw a wumpus")
    assert reply.kind == "error"
    assert 'unknown word "wumpus"' in reply.text
    with pytest.raises(ParseError):
        dialogue.ask("Who saw a wumpus")


@pytest.mark.parametrize(
    "text",
    [
        "Lucy is sweet. John saw a dog! Mary sleeps",
        "Lucy is sweet\r\nJohn saw a dog\r\n\r\nMary sleeps\r\n",
        "Lucy is sweet\nJohn saw a dog\nMary sleeps.",
        "# a story\nLucy is sweet. John\nsaw a dog.\n; and then\nMary\u00a0sleeps.",
    ],
)
def test_tell_finds_the_sentences(dialogue, text):
    assert [reply.text.split()[-1] for reply in dialogue.tell(text)] == ["SWEET", "DOG", "SLEEPS"]


def test_a_refused_file_gives_the_line_and_stores_nothing(dialogue, write):
    before = snapshot(dialogue.network)
    with pytest.raises(ParseError, match=r"story.txt:3:12: unknown word \"zebra\""):
        dialogue.load(write("John saw a dog.\nMary sleeps\nMary saw a zebra.", "story.txt"))
    assert snapshot(dialogue.network) == before


WORDS = "lucy john saw seen a young is was by who what will have did dog sleeps zorb ? . (build a"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=7).map(" ".join) | st.text())
def test_only_an_understood_statement_changes_the_network(sentence):
    dialogue = Dialogue(LUCY)
    dialogue.tell("Young Lucy saw a saw")
    before = snapshot(dialogue.network)
    reply = dialogue.respond(sentence)
    assert reply.kind == "statement" or snapshot(dialogue.network) == before


def test_generate_and_describe(dialogue):
    assert dialogue.generate(dialogue.network.node("M4")) == "YOUNG LUCY"
    assert dialogue.describe() == "LUCY IS YOUNG\nYOUNG LUCY SAW A SAW"
    for name, cause in [("M99", "no node M99"), ("M7", "no way to say M7")]:
        with pytest.raises(GatnError, match=cause):
            dialogue.generate(name)


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("*NOW", "(B1)"),
        ("#NOW", "(B2)"),
        ("(find agent m4)", "(M12)"),
        ("(deduce verb (tbuild lex see) agent %x)", "(M12)"),
        ("(find lex dog)", "NIL"),
        ("(build lex dog) = dog (describe *dog)", "((M13 (LEX DOG)))"),
        ("(find agent m99)", "I don't understand: the network has no node M99"),
        ("(build lex dog", "I don't understand: this ( is never closed"),
    ],
)
def test_snepsul(dialogue, command, text):
    assert dialogue.respond(command).text == text


def test_a_failing_command_leaves_no_trace(dialogue):
    before = snapshot(dialogue.network)
    assert dialogue.respond("(build a (build b c) d %x)").kind == "error"
    assert snapshot(dialogue.network) == before


def test_any_grammar_can_fill_a_reply(load):
    dialogue = Dialogue(
        load("""
        (S (WRD ASK T (SETR TYPE 'Q) (SETR ANSWERS '((THE GARDEN) 3)) (TO G (FIND IS FACT)))
           (WRD DENY T (SETR TRUTH 'FALSE) (TO G (BUILD IS FACT)))
           (WRD STATE T (TO G (BUILD IS FACT))))
        (G (TO (G) T (ADDR WORDS *)) (POP (LIST WORDS ".") T))
    """)
    )
    assert dialogue.respond("state").text == "M1."
    denied = dialogue.respond("deny")
    assert (denied.kind, denied.truth, denied.nodes) == ("statement", False, [])
    dialogue.respond("state")
    asked = dialogue.respond("ask")
    assert (list(map(str, asked.nodes)), asked.answers) == (["M2", "M1"], ["THE GARDEN", 3])


@pytest.mark.parametrize(
    ("fault", "message", "column"),
    [("(2 NOT THAT)", "NOT THAT", 3), ("(NO)", "NO", 1), ("(NIL)", "refuses the sentence", 1)],
)
def test_a_grammars_own_refusal_is_no_parse(load, fault, message, column):
    states = f"(S (WRD A T (TO S)) (POP 'READ (SETR FAULT '{fault})))"
    assert load(states).parse("a a") == "READ"  # it is not written for a dialogue
    grammar = load(states + "(G)")
    for refuse in grammar.parse, Dialogue(grammar).ask:
        with pytest.raises(ParseError, match=message) as caught:
            refuse("a a")
        assert caught.value.column == column
    assert (list(grammar.parses("a a")), grammar.count("a a")) == ([], 0)
