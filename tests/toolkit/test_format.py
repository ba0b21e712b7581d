import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, parses, shared

from gatn import GatnError, Grammar, dialects
from gatn.dialects.cfg.rules import Rules
from gatn.errors import Source
from gatn.lisp.reader import read, tokens
from gatn.toolkit.formatting import format_grammar, format_lexicon, format_state
from gatn.toolkit.library import read_grammar, shipped_names
from gatn.toolkit.reflection import notation_of

EXAMPLES = sorted((ROOT / "examples").rglob("*.atn"))


def formatted(text, dialect="shapiro"):
    (once,) = format_grammar([Source("g", text)], dialects.named(dialect))
    assert format_grammar([Source("g", once)], dialects.named(dialect)) == [once]
    return once


def written(text, dialect):
    notation = notation_of(dialects.named(dialect))
    return [token.text.rstrip() for token in tokens(Source("", text), notation)]


def test_the_layout():
    text = """;; A sentence.
    (S (CAT N T
          (SETR N *) (TO   S/N)) ; a noun


        ;; nothing
        (JUMP S/N T))(S/N (CAT V (AND (GETF TRANSITIVE) (NOT (GETF PPRT))) (SETR VERB *)
      (SETR TENSE (COND ((GETF TENSE)) ((GETF PRESPRT) 'PROGRESSIVE) ((GETF UNTENSED) 'INFINITIVE)
      (T 'NONE))) (TO S)) (POP ' N T #| done |#))
    (DEFUN TWICE (X) (LIST X X))"""
    assert formatted(text) == (
        """\
;; A sentence.
(S
  (CAT N T (SETR N *) (TO S/N)) ; a noun

  ;; nothing
  (JUMP S/N T))

(S/N
  (CAT V (AND (GETF TRANSITIVE) (NOT (GETF PPRT)))
    (SETR VERB *)
    (SETR TENSE (COND ((GETF TENSE))
                      ((GETF PRESPRT) 'PROGRESSIVE)
                      ((GETF UNTENSED) 'INFINITIVE)
                      (T 'NONE)))
    (TO S))
  (POP 'N T #| done |#
    ))

(DEFUN TWICE (X)
  (LIST X X))
"""
    )


@pytest.mark.parametrize(
    "name", [*shipped_names(), *EXAMPLES, "printed/shapiro.atn", "printed/planes.atn"], ids=str
)
def test_real_files_keep_their_tokens_and_dialect(name):
    files = read_grammar(shared(name) if str(name).startswith("printed/") else name)
    dialect = dialects.recognised(files.networks)
    texts = format_grammar(files.networks, dialect)
    again = [Source("", text) for text in texts]
    assert format_grammar(again, dialect) == texts
    assert dialects.recognised(again) is dialect
    for source, text in zip(files.networks, texts, strict=True):
        assert written(text, dialect.name) == written(source.text, dialect.name)
    for source in files.lexicons:
        text = format_lexicon(source, dialect)
        assert format_lexicon(Source("", text), dialect) == text
        assert dialect.lexicon([Source("", text)]).entries == dialect.lexicon([source]).entries


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("lucy", "Young Lucy saw a saw"),
        ("woods-passives", "John was believed to have been shot by Harry"),
        ("printed/planes.atn", "the planes which were repaired require maintenance"),
    ],
)
def test_the_result_parses_the_same(load, name, sentence):
    path = shared(name) if "/" in name else name
    files = read_grammar(path)
    dialect = dialects.recognised(files.networks)
    grammar = "\n".join(format_grammar(files.networks, dialect))
    lexicon = "".join(format_lexicon(source, dialect) for source in files.lexicons)
    assert parses(load(grammar, lexicon), sentence) == parses(Grammar.load(path), sentence) != []


ATOMS = st.sampled_from(
    [
        *"A defun LET COND nil 1.5 |a;b| x\\( #\\) DON'T “é”".split(),
        *['"two\n lines "', "a\\ ", "LONG" * 12, "; note \n", "#| a\n #| b |# |#"],
    ]
)
GAPS = st.sampled_from([" ", "\n", "\n\n\n", "\t "])
FORMS = st.recursive(
    ATOMS,
    lambda inner: st.builds(
        lambda prefix, parts: f"{prefix}({''.join(part + gap for part, gap in parts)})",
        st.sampled_from(["", "", "'", "#' ", "' ; why\n"]),
        st.lists(st.tuples(inner, GAPS), max_size=5),
    ),
    max_leaves=20,
)


@settings(max_examples=150)
@given(FORMS, FORMS, GAPS)
def test_any_text_is_stable_and_keeps_its_forms_and_comments(inside, after, gap):
    text = f"(S (POP {inside} T){gap}{inside} ){gap}{after}"
    results = [
        (
            [form.value for form in read(Source("", one))],
            [token.text.rstrip() for token in tokens(Source("", one)) if token.kind == "comment"],
        )
        for one in (text, formatted(text))
    ]
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("dialect", "text", "expected"),
    [
        ("woods", "((S/ (CAT N (TO Q)))(Q (POP)))", "((S/\n   (CAT N (TO Q)))\n (Q\n   (POP)))\n"),
        (
            "planes",
            "(defstate s (wrd (/( /; $ ) $v (to s)) (pop $v))",
            "(defstate s\n  (wrd (/( /; $) $v (to s))\n  (pop $v))\n",
        ),
        (
            "sneps2",
            "(s (pop #!((find  lex ~ *  a ~(getr x))) t))",
            "(s\n  (pop #!((find lex ~ * a ~(getr x))) t))\n",
        ),
        (
            "texas",
            "DEFINE* (((S (POP T T))) NET) GRAMMAR (NET)",
            "DEFINE*\n(((S\n    (POP T T)))\n NET)\n\nGRAMMAR\n(NET)\n",
        ),
        (
            "cfg",
            "\n% start  S \n\n\n # all\nS->A|'#  \"'   \\\n B#why\nA  ->\n\n",
            "%start S\n\n# all\nS -> A | '#  \"' B #why\nA ->\n",
        ),
    ],
)
def test_each_dialect(dialect, text, expected):
    assert formatted(text, dialect) == expected


def test_a_dollar_in_a_dictionary_stays_a_word():
    text = "($   n *) (/) substitute ($))"
    assert format_lexicon(Source("", text), dialects.named("planes")) == (
        "($ n *)\n(/) substitute ($))\n"
    )


def test_rules_stay_the_same_and_long_ones_are_carried_over():
    long = "S -> " + " | ".join(f"'word{n}' S" for n in range(40)) + " |" + " Long" * 40
    text = formatted(long, "cfg")
    assert max(map(len, text.splitlines())) <= 100
    assert Rules([Source("", text)]).bodies == Rules([Source("", long)]).bodies


def test_atis():
    (source,) = read_grammar(shared("data/atis.cfg")).networks
    text = formatted(source.text, "cfg")
    assert Rules([Source("", text)]).bodies == Rules([source]).bodies
    assert text.count("#") == source.text.count("#")


@pytest.mark.parametrize(
    ("dialect", "text", "name", "expected"),
    [
        (
            "shapiro",
            ";; far\n\n(S (POP T T)) ; of S\n;; near\n(NP (POP T T)) ; beside\n(X)",
            "np",
            ";; near\n(NP\n  (POP T T)) ; beside\n",
        ),
        ("planes", "(defatn a ((s: (pop t)) (np: (pop 1))))", "np:", "(np:\n  (pop 1))\n"),
        ("cfg", "S -> a\n# about\na -> 'x'\nA -> 'y'\na -> S", "a", "# about\na -> 'x'\na -> S\n"),
    ],
)
def test_one_state(dialect, text, name, expected):
    assert format_state([Source("g", text)], dialects.named(dialect), name) == expected


def test_faults_are_no_obstacle_but_unreadable_text_is():
    assert formatted("(S (JUMP  NOWHERE (FROB)))") == "(S\n  (JUMP NOWHERE (FROB)))\n"
    with pytest.raises(GatnError, match=r"g:1:1: this \( is never closed"):
        formatted("(S (POP T T)")
    with pytest.raises(GatnError, match="g:1:6: this word has no closing quote"):
        formatted("S -> 'a", "cfg")


def test_the_deepest_nesting():
    assert formatted(f"(S (POP '{'(A ' * 195}{')' * 195} T))").count("(") == 197
