import pytest
from support import shared

from gatn import Grammar, dialects
from gatn.toolkit.checks import check
from gatn.toolkit.library import read_grammar

LEXICON = "(DOG ((CTGY . N))) (THE ((CTGY . DET)))"
END = " (END (POP T T))"


def findings_of(path, dialect=None, starts=()):
    files = read_grammar(path)
    notation = dialects.named(dialect) if dialect else dialects.recognised(files.networks)
    return check(files, notation, starts, ["G"], ["ASKING"])


@pytest.fixture
def found(write):
    def found(grammar, lexicon=LEXICON, **options):
        write(lexicon, "g.lex")
        return findings_of(write(grammar, "g.atn"), **options)

    return found


@pytest.fixture
def finds(found):
    """The findings are those marked by ▸ in the text, each with its piece of message."""

    def finds(grammar, *messages, **options):
        pieces = grammar.split("▸")
        offsets = [len("".join(pieces[:at])) for at in range(1, len(pieces))]
        findings = found("".join(pieces), **options)
        assert [one.place.offset for one in findings] == offsets, list(map(str, findings))
        for finding, message in zip(findings, messages, strict=True):
            assert message in str(finding)
            assert ". " in finding.message or "; " in finding.message, "it has no suggestion"

    return finds


@pytest.mark.parametrize(
    ("name", "messages"),
    [
        ("printed/shapiro.atn", []),
        ("data/atis.cfg", []),
        ("printed/planes.atn", ["no word has the category AUX"]),
    ],
)
def test_published_grammars_raise_no_false_alarm(name, messages):
    assert [one.message.partition(". ")[0] for one in findings_of(shared(name))] == messages


@pytest.mark.parametrize(
    "case",
    [
        ("(S (CAT N T (TO ▸EDN)) (JUMP END T))" + END, "EDN, which is not a state"),
        ("(S (CAT N T (TO ▸NOWHERE)))", "Define it"),
        ("(S (POP T T)) (▸LOST (POP T T))", "no path from S comes to the state LOST"),
        ("(S (POP T T) (CAT N T (TO X))) (▸X (CAT N T (TO X)))", "X cannot reach a POP"),
        ("(S (PUSH X T (TO END))) (▸X)" + END, "X has no arcs"),
        ("(▸S (CAT N T (TO X))) (▸X (PUSH S T (TO END)))" + END, "never ends", "never ends"),
        ("(S ▸(JUMP S T) (POP T T))", "the loop S -> S consumes nothing"),
        ("(S ▸(JUMP X T) (POP T T)) (X (CAT N T (JUMP S)))", "the loop S -> X -> S consumes"),
        ("(S ▸(JUMP S A (SETR B 1)) (CAT N T (SETR A T) (TO S)) (POP B T))", "consumes nothing"),
        ("(S ▸(PUSH X T (TO S)) (POP T T)) (X (CAT N T (TO X)) (POP T T))", "consumes nothing"),
        ("(S ▸(PUSH S T (JUMP END)) (CAT N T (TO END)))" + END, "left recursion"),
        ("(S (CAT N T (SETR NOUN *) (TO X))) (X (POP (GETR ▸NUON) T))", "Did you mean NOUN?"),
        ("(S (CAT N ▸N (TO END)))" + END, "the register N is read but never set"),
        ("(S (POP (F) T)) (DEFUN F () (BUILDQ (S +) ▸SUBJ))", "SUBJ is read but never set"),
        ("(S (CAT (N ▸DETT) T (TO END)))" + END, "the category DETT. Did you mean DET?"),
        ("(S (POP (▸FROBNICATE) T))", "Define it with DEFUN"),
        ("(S (CAT N T (▸SERT X *) (TO END))) (END (POP X T))", "Did you mean SETR?"),
        ("(S (▸CTA N T (SETR X *) (TO END))) (END (POP X T))", "CTA is not a type of arc"),
        ("(S (POP (F) T)) (DEFUN F () 1) (DEFUN ▸F () 2)", "replaces the function F at"),
        ("▸(S (POP T T)", "never closed"),
    ],
)
def test_each_fault_has_its_place_and_no_echo(finds, case):
    finds(*case)


def test_all_findings_are_listed_even_within_one_arc(finds):
    finds(
        """(S (CAT ▸VERB (▸FROB ▸X) (▸ZORK) (TO ▸NOWHERE))
              ▸(JUMP S T))
           (▸LOST (POP T T))""".replace("▸X", "1 ▸X"),
        *["VERB", "FROB", "register X", "ZORK", "NOWHERE", "consumes nothing", "LOST"],
    )


@pytest.mark.parametrize(
    "grammar",
    [
        "(S (POP T ASKING)) (G (POP T T))",
        "(S (PUSH X T (SENDR A 1) (TO Y))) (X (CAT N A (LIFTR B 1) (TO END))) (Y (POP B T))" + END,
        "(S (CAT N T (EVAL '(SETR A *)) (TO X))) (X (POP A T))",
        "(S (CALL END * T RESULT (TO X))) (X (POP RESULT T))" + END,
        "(DEFVAR DEPTH 0) (S (POP DEPTH T))",
        "(S (JUMP S (< (LENGTH N) 3) (ADDR N 1)) (POP T T))",
        "(S (CAT N T (HOLD 'N *) (TO S)) (VIR N T (TO S)) (POP T T))",
        "(S (JUMP S NIL) (POP T T))",
        "(S (PUSH S T (TO X)) (CAT N T (TO END))) (X (CAT DET T (TO END)))" + END,
    ],
)
def test_no_false_alarm(finds, grammar):
    finds(grammar)


def test_left_recursion_that_passes_is_really_parsed(found, tmp_path):
    assert not found("(S (PUSH S T (TO X)) (CAT N T (TO END))) (X (CAT DET T (TO END)))" + END)
    assert Grammar.load(tmp_path / "g.atn").count("dog the the") == 1


def test_starts_replace_the_default(finds):
    finds("(▸S (POP T T)) (A (POP T T)) (B (POP T T))", "from A", starts=["a", "B"])


def test_a_missing_lexicon_is_one_warning(finds):
    finds("(S (CAT ▸N T (TO S)) (CAT V T (TO S)) (POP T T))", "warning: there is no", lexicon="")


def test_a_bad_lexicon_does_not_hide_the_grammar(found):
    findings = found("(S (JUMP X T))", lexicon="(DOG ((CTGY . N))")
    assert [one.place.source.name[-5:] for one in findings] == ["g.atn", "g.lex"]


@pytest.mark.parametrize(
    ("dialect", "lexicon", "case"),
    [
        ("cfg", "", ("S -> S 'b' | 'a' | ▸Nuon\nS -> Noun\nNoun -> 'n'", "warning: Nuon has no")),
        ("cfg", "", ("S -> 'a' | A\n▸A -> 'a' A 'b'\n▸G -> 'g'", "never ends", "no path from S")),
        ("cfg", "", ("▸S -> T | 'a'\nT -> S", "warning: the loop S -> T -> S")),
        ("cfg", "", ("S -> 'd'\nS -> 'a' ▸'b\nS -> 'c' ▸[0.5]", "closing quote", "probabilities")),
        (
            "woods",
            LEXICON,
            (
                "((S/ ▸(TST X T (JUMP S/)) (CAT ▸V T (TO Q))) (Q (POP (GETR ▸V) T)))",
                *["consumes nothing", "category V", "register V"],
            ),
        ),
        (
            "texas",
            "(BOY (N S))",
            (
                """DEFINE* (((S (CAT N T (SETR NEXT 'HIDDEN) (TO S1)) (CAT ▸V T (TO S1)))
                (S1 ▸(TST X T (JUMP S1)) (EVPUSH (GETR NEXT) T (TO HIDDEN)))
                (HIDDEN (POP (GETR ▸UNSET) T)) (▸LOST (POP T T))) NET)""",
                *["category V", "consumes nothing", "register UNSET", "LOST"],
            ),
        ),
        (
            "planes",
            "(plane n -s) (aircraft substitute ((plane)))",
            (
                """(defw the det *)
                (defatn a ("default-registers" (mood dcl))
                  ((s (cat det t (cond ($mood (to np/x)))) (cat number t (fail 'state))
                      (and (cat n) (cat ▸adj t (to np/x))) ▸(jump s t))
                   (np/x (pop $▸unset (cat ▸prep)))
                   (▸lost (pop t))))""",
                *["category ADJ", "consumes nothing", "register UNSET", "category PREP", "LOST"],
            ),
        ),
        (
            "sneps2",
            '("dog" ((ctgy . n)))',
            (
                """(^^ setf *parse-trees* t)
                (s (group (cat n t (setr w lex) (to end)) (cat ▸v t (to end))))
                (end (pop w ▸unset)) (▸lost (pop t t))""",
                *["category V", "register UNSET", "LOST"],
            ),
        ),
    ],
)
def test_each_dialect(finds, dialect, lexicon, case):
    finds(*case, lexicon=lexicon, dialect=dialect)


def test_a_long_chain_of_states(found):
    chain = " ".join(f"(S{n} (JUMP S{n + 1} T))" for n in range(3000))
    (finding,) = found(chain + " (S3000 (JUMP S0 T) (POP T T))")
    assert "S4 -> S5 -> ... -> S0 consumes nothing" in finding.message
