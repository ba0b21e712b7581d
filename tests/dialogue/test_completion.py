import pytest
from support import ROOT, SLOW_GRAMMAR, shared, snapshot

from gatn import Dialogue, GatnError

STORY = """Mary is a tenant. John Smith owns a red car. Every tenant has a permit.
Mary signed the lease. Zoë gave Bill a book."""


@pytest.fixture(scope="module")
def english():
    dialogue = Dialogue("english")
    dialogue.tell(STORY)
    return dialogue


@pytest.mark.parametrize(
    ("prefix", "first", "others", "absent"),
    [
        ("", "Bill", "Mary Every Who If", ". mary"),
        ("ma", "Mary", "many may", "Bill"),
        ("ZO", "Zoë", "", ""),
        ("John ", "Smith", "owns is", "own are"),
        ("John Sm", "Smith", "", ""),
        ("Mary ", "", "signs signed gave is has may", "sign are tenant the"),
        ("They ", "", "sign are", "signs is"),
        ("Mary doesn't ", "", "sign own", "signs signed"),
        ("Mary is a t", "tenant", "teacher", "tenants"),
        ("Every ", "", "tenant red", "tenants Mary the"),
        ("Mary likes eleph", "elephant", "elephants", ""),
        ("Mary likes h", "", "her him", "he"),
        ("Mary signed the lease ", "", ". ? and in", "n't 's"),
        ("Mary left. Wh", "", "Who What", "who"),
        ("Tell me ", "about", "", ""),
        ("WHO SIGNED THE L", "LEASE", "", "lease"),
        ("Mary\u00a0is  a\tten", "tenant", "", ""),
    ],
)
def test_english(english, prefix, first, others, absent):
    words = english.complete(prefix)
    assert not first or words[0] == first
    assert set(others.split()) <= set(words)
    assert not set(absent.split()) & set(words)
    assert len(words) == len(set(words))


def test_names_come_first_then_words_in_use_then_function_words(english):
    words = english.complete("Mary owns ")
    assert set(words[:4]) == {"Mary", "John Smith", "Zoë", "Bill"}
    assert words.index("permits") < words.index("the")


@pytest.mark.parametrize(
    "prefix", ["the the ", "Mary are ", "Every dogs ", "(find ", "; note", "qzx", "a " * 2000]
)
def test_nothing_can_follow(english, prefix):
    assert english.complete(prefix) == []


@pytest.mark.parametrize(
    "sentence",
    [
        "If a tenant has a permit and the tenant owns a red car then the tenant may sign it .",
        "To whom did Zoë give the book ?",
        "Not every tenant that owns a car has signed the lease , because Mary is not a tenant .",
        "How many permits does John Smith have ?",
        "The lease was signed by either Mary or Bill .",
    ],
)
def test_each_word_of_a_sentence_is_offered(english, sentence):
    words = sentence.split()
    for at, word in enumerate(words):
        before = "".join(f"{one} " for one in words[:at])
        for typed in ("", word[0]):
            assert word in [one.split()[0] for one in english.complete(before + typed)], before


@pytest.mark.parametrize(
    ("grammar", "sentence"), [("english", "Ann saw a dog ."), ("lucy", "LUCY SAW A SAW .")]
)
def test_nothing_is_stored(grammar, sentence):
    dialogue = Dialogue(grammar)
    dialogue.tell("John slept.")
    before = snapshot(dialogue.network)
    for end in range(len(sentence)):
        dialogue.complete(sentence[:end])
    assert snapshot(dialogue.network) == before


def test_it_needs_no_right_to_write_and_sees_what_others_have_told(tmp_path):
    with Dialogue(kb=tmp_path / "it.kb") as one, Dialogue(kb=tmp_path / "it.kb") as other:
        assert "Quentin" not in one.complete("Qu")
        other.tell("Quentin sleeps.")
        with other.network.transaction():
            assert one.complete("Qu")[0] == "Quentin"


def test_among_many_names_the_exact_one_and_the_newest_come_first():
    dialogue = Dialogue("english")
    dialogue.tell(" ".join(f"User{n} sleeps." for n in range(1, 500)))
    words = dialogue.complete("Does User1")
    assert (words[:2], len(words)) == (["User1", "User199"], 50)


def test_the_words_of_a_loaded_lexicon(write):
    dialogue = Dialogue("lucy")
    assert dialogue.complete("Lucy saw a wom") == []
    dialogue.load(write("(WOMBAT ((CTGY . N)))", "more.lex"))
    assert dialogue.complete("Lucy saw a wom") == ["WOMBAT"]


@pytest.mark.usefixtures("engine")
def test_lucy_offers_the_names_that_it_has_heard_first():
    dialogue = Dialogue("lucy")
    dialogue.tell("Mary slept")
    assert dialogue.complete("")[0] == "MARY"
    assert dialogue.complete("lucy will have s") == ["SLEPT", "SEEN", "SUNG", "SMALL", "SWEET"]


def test_the_printed_grammar():
    assert Dialogue(shared("printed/shapiro.atn")).complete("what was seen b") == ["BY"]


@pytest.mark.parametrize(
    ("path", "prefix", "words"),
    [
        ("cfg/telescope.cfg", "I saw the man ", ["on", "with"]),
        ("texas/orders.atn", "go ", ["NORTH"]),
        ("sneps2/owners.atn", "Mary A", ["Ann"]),
        ("planes/fleet.atn", "can ", ["YOU"]),
        ("woods/counting.atn", "a b ", ["C"]),
    ],
)
def test_every_dialect(path, prefix, words):
    assert Dialogue(ROOT / "examples" / path).complete(prefix) == words


@pytest.mark.parametrize(
    "network",
    [
        "(S (CAT N (EQ * 'OX) (TO END)))",
        "(S (TST ANY (EQ * 'OX) (TO END)))",
        "(S (JUMP S/OX (EQ * 'OX))) (S/OX (CAT N T (TO END)))",
        "(S (CAT N T (SETR N *) (TO S/N))) (S/N (JUMP END (EQ N 'OX)))",
        "(S (PUSH S T (TO S/S)) (WRD OX T (TO END))) (S/S (WRD OX T (TO END)))",
    ],
)
def test_a_word_is_offered_only_if_the_tests_pass(load, network):
    grammar = load(network + "(END (POP T T))", "(OX ((CTGY . N))) (OWL ((CTGY . N)))")
    assert set(Dialogue(grammar).complete("o")) - {"OXEN"} == {"OX"}


def test_a_grammar_that_loops_does_not_hold_it_up(load):
    assert Dialogue(load(SLOW_GRAMMAR)).complete("") == ["QUICK", "SLOW"]
    assert Dialogue(load("(S (WRD A T (TO END)) (JUMP S T)) (END (POP T T))")).complete("") == ["A"]


def test_a_prefix_is_a_string(english):
    with pytest.raises(GatnError, match="not NoneType"):
        english.complete(None)


def test_a_grammar_that_spells_out_very_many_words(write):
    rules = "S -> 'the' N | A\nN -> 'zebra'\nA -> " + " | ".join(f"'a{n}'" for n in range(900))
    assert Dialogue(write(rules, "many.cfg")).complete("the ") == ["zebra"]
