"""Loading a grammar again, and redefining part of it."""

import builtins
import time

import pytest
from support import parses

from gatn import GatnError, Grammar, ParseError
from gatn.toolkit.grammar import parser_of

WORD = "(S (CAT N T (SETR R *) (TO END))) (END (POP (LIST 'OLD R) T))"
NOUN = "({} ((CTGY . N)))".format


@pytest.fixture(params=["just written", "old"])
def age(request, monkeypatch):
    if request.param == "old":
        monkeypatch.setattr(time, "time", lambda now=time.time: now() + 60)


def test_a_grammar_is_loaded_once(write, age):
    for name in ("lucy", write(WORD)):
        assert parser_of(Grammar.load(name)) is parser_of(Grammar.load(name))


def test_an_edit_that_keeps_the_size_takes_effect_at_once(write):
    for number in range(10, 40):
        assert Grammar.load(write(f"(S (POP {number} T))", "same.atn")).parse("") == number


@pytest.mark.parametrize("whole_folder", [False, True])
def test_a_lexicon_that_appears_changes_or_goes_takes_effect(write, age, whole_folder):
    path = write(WORD, "words.atn")

    def nouns():
        grammar = Grammar.load(path.parent if whole_folder else path)
        time.sleep(0.02)  # old files are told apart by their times
        return [word for word in ("dog", "cat") if grammar.count(word)]

    assert nouns() == []
    for noun in ("dog", "cat"):
        lexicon = write(NOUN(noun), "words.lex")
        assert nouns() == [noun]
    lexicon.unlink()
    assert nouns() == []


def test_a_relative_path_follows_the_working_directory(tmp_path, age, monkeypatch):
    for name in "AB":
        (tmp_path / name).mkdir()
        (tmp_path / name / "my.atn").write_text(f"(S (POP '{name} T))")
    for name in "AB":
        monkeypatch.chdir(tmp_path / name)
        assert Grammar.load("my.atn").parse("") == name


@pytest.mark.parametrize("variable", ["GATN_MAX_WORDS", "GATN_MAX_NESTING", "GATN_MAX_FILE_MB"])
def test_a_changed_limit_takes_effect(monkeypatch, age, variable):
    Grammar.load("lucy")
    monkeypatch.setenv(variable, "0.001")
    with pytest.raises(GatnError, match=variable):
        Grammar.load("lucy").parse("Lucy sleeps")


@pytest.mark.parametrize("given", [(None,), ("lucy", ["DOG"])])
def test_what_is_not_a_path_is_refused(given):
    with pytest.raises(GatnError, match="a name or a path"):
        Grammar.load(*given)


def test_each_load_gets_its_own_functions(write):
    path = write("(S (POP (F) T))")
    assert [Grammar.load(path, functions={"f": n.__int__}).parse("") for n in (1, 2)] == [1, 2]


def test_redefining_leaves_the_old_grammar_as_it_was(load):
    old = load(WORD, NOUN("DOG"), functions={"shout": "{}!".format})
    new = old.redefine("(END (WRD TOO T (TO MORE))) (MORE (POP (F R) T)) (DEFUN F (X) (LIST X))")
    newer = new.redefine("(DEFUN F (X) (SHOUT X))")
    assert [old.parse("dog"), new.parse("dog too"), newer.parse("dog too")] == [
        ("OLD", "DOG"),
        ("DOG",),
        "DOG!",
    ]
    with pytest.raises(ParseError, match='expected "TOO"'):
        new.parse("dog")


def test_redefining_compiles_only_what_changed(monkeypatch):
    monkeypatch.setenv("GATN_ENGINE", "compiler")
    lucy, compiled, real = Grammar.load("lucy"), [], compile
    lucy.parse("Lucy sleeps")
    changed = lucy.redefine("(RESPOND (JUMP RESPOND/OPENED T (SETR STRING (CAR '(OK 1)))))")
    monkeypatch.setattr(builtins, "compile", lambda *given: compiled.append(given) or real(*given))
    assert changed.parse("Lucy sleeps") == ("OK", "LUCY", "SLEEPS")
    assert len(compiled) == 1


@pytest.mark.parametrize(
    ("dialect", "text", "change"),
    [
        ("woods", "((S/ (WRD A T (TO E))) (E (POP 'OLD T)))", "(E (POP 'NEW T))"),
        ("sneps2", '(S (WRD "a" T (TO E))) (E (POP \'OLD T))', "(E (POP 'NEW T))"),
        ("planes", "(DEFATN N ((S (WRD A T (TO E))) (E (POP 'OLD))))", "(DEFSTATE E (POP 'NEW))"),
        (
            "texas",
            "DEFINE* (((S (TST X T (TO E))) (E (POP 'OLD T))) N)",
            "DEFINE* (((E (POP 'NEW T))) N)",
        ),
    ],
)
def test_each_dialect_is_redefined_in_its_own_notation(load, dialect, text, change):
    old = load(text, dialect=dialect)
    assert (parses(old, "a"), parses(old.redefine(change), "a")) == (["OLD"], ["NEW"])


def test_new_rules_replace_all_those_of_their_nonterminal(load):
    grammar = load("S -> A 'x'\nA -> 'a'").redefine("A -> 'b'\r\nA -> A 'c'")
    assert [grammar.count(sentence) for sentence in ("a x", "b x", "b c x")] == [0, 1, 1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("\n(END (JUMP EDN T))", "<redefinition>:2:12: arc goes to EDN"),
        ("(END) (END)", "<redefinition>:1:8: the state END is already"),
        (None, "is a string"),
    ],
)
def test_a_faulty_redefinition_is_refused_with_its_place(load, change, message):
    with pytest.raises(GatnError, match=message):
        load(WORD).redefine(change)
