"""The dictionary and its manager (Finin, section 5)."""

import pytest
from support import parses

from gatn import GatnError, ParseError

#: Each word's root, or the word itself if it has no category.
ROOTS = """(defatn roots
  ((s (cat (n v adj adv det number) t (addr x *) (to s))
      (tst other (not (cat (n v adj adv det number))) (addr x (list *)) (to s))
      (pop $x))))"""
FEATURES = """(defatn features
  ((s (cat (n v adj adv) t (setr x (list * (getf {}))) (to end))) (end (pop $x))))"""


@pytest.mark.parametrize(
    ("entry", "word", "feature", "senses"),
    [
        ("(wing n -s)", "wings", "number", ["(WING PL)"]),
        ("(wing n s)", "wing", "number", ["(WING SG)"]),
        ("(wing n -s)", "winges", "number", []),
        ("(crash n -es)", "crashes", "number", ["(CRASH PL)"]),
        ("(fly n es)", "flies", "number", ["(FLY PL)"]),
        ("(sheep n *)", "sheeps", "number", []),
        ("(cook v s-ed n -s)", "cooks", "number", ["(COOK 3SG)", "(COOK PL)"]),
        ("(cook v -s-ed)", "cooked", "tense", ["(COOK PAST)"]),
        ("(crash v es-ed)", "crashing", "prespart", ["(CRASH T)"]),
        ("(crash v -es-ed (intransitive))", "crashed", "intransitive", ["(CRASH T)"]),
        ("(use v s-d)", "used", "pastpart", ["(USE T)"]),
        ("(log v s-ed)", "logged", "tns", ["(LOG PAST)"]),
        ("(see v irr)", "seed", "tns", []),
        ("(happy adj er-est)", "happiest", "superlative", ["(HAPPY T)"]),
        ("(wide adj r-st)", "wider", "comparative", ["(WIDE T)"]),
        ("(fast adv er-est)", "faster", "comparative", ["(FAST T)"]),
        ("(dead adj *)", "deader", "comparative", []),
        ("(blew v (blow (tns past)))", "blew", "tns", ["(BLOW PAST)"]),
        ("(blew v (blow)) (blow v * features (loud))", "blew", "loud", ["(BLOW T)"]),
        (
            "(saw v ((see (tns past)) ((saw untensed))))",
            "saw",
            "untensed",
            ["(SEE NIL)", "(SAW T)"],
        ),
        ("(crashed v (crash) (tense past))", "crashed", "tense", ["(CRASH PAST)"]),
        ("(defw ship n -s) (defw ship features (big))", "ships", "big", ["(SHIP T)"]),
        ("(defineword 'ship '(n -s features ((size 9))))", "ship", "size", ["(SHIP 9)"]),
    ],
)
def test_entries_and_paradigms(load, entry, word, feature, senses):
    assert parses(load(FEATURES.format(feature), entry), word) == senses


@pytest.mark.parametrize(
    ("entries", "sentence", "readings"),
    [
        ("((u s) usa) ((u s a) usa) (usa n *)", "u s a", ["(USA)", "(USA (A))", "((U) (S) (A))"]),
        ("(defp (how (much many)) hm)", "how many", ["((HM))", "((HOW) (MANY))"]),
        ("(definephrase '(a b) 'ab)", "a b a", ["((AB) (A))", "((A) (B) (A))"]),
        ("((and / or) and-or)", "and/or", ["((AND-OR))", "((AND) (/) (OR))"]),
        ("(craft substitute ((jet) (a jet)))", "craft", ["((JET))", "((A) (JET))", "((CRAFT))"]),
        ("(defsub craft jet) (jet n -s)", "craft", ["(JET)", "((CRAFT))"]),
        ("(defsub don't (do not))", "don’t", ["((DO) (NOT))", "((DON'T))"]),
        ("(defsubstitute 'please nil) (go v *)", "please go", ["(GO)", "((PLEASE) GO)"]),
        ("(tail n -s) (number n -s)", "tail-numbers tail/number", ["(TAIL NUMBER TAIL NUMBER)"]),
        ("(tail n -s) (fin n -s) (tail-fin n -s)", "tail-fins", ["(TAIL-FIN)"]),
        ("", "1973 2.5 1,200", ["(1973 2.5 1200)"]),
    ],
)
def test_the_readings_of_the_input_in_order(load, entries, sentence, readings):
    assert parses(load(ROOTS, entries), sentence) == readings


def test_an_unknown_word_is_named(load):
    with pytest.raises(ParseError, match="jet"):
        load(FEATURES.format("tns"), "(wing n -s)").parse("jet")


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("▸(wing n)", "a word, then properties and values"),
        ("(wing n ▸-z)", "-Z is not a paradigm of N"),
        ("(wing n -s ▸v)", "V has no value after it"),
        ("(wing ▸compounds (a))", "COMPOUNDS cannot be set directly"),
        ("▸((a b) c d)", "a phrase and one word"),
        ("(defineword ▸wing '(n -s))", "must be quoted"),
    ],
)
def test_a_faulty_entry_has_its_place(load, entry, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        load(ROOTS, entry.replace("▸", ""))
    assert caught.value.column == entry.index("▸") + 1
