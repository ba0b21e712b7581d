import pytest
from support import parses

from gatn import GatnError, Grammar

LEXICON = """
(DOG ((CTGY . N))) (CITY ((CTGY . N))) (OX ((CTGY . N))) (NEW ((CTGY . N))) (NEWS ((CTGY . N)))
(WUMPUS ((CTGY . N))) (COW ((CTGY . N) (PLUR . KINE))) (BIG ((CTGY . ADJ)))
(SAW ((CTGY . N) (ROOT . SAW1)) ((CTGY . V) (ROOT . SEE) (TENSE . PAST)))
(SAW1 ((CTGY . N) (ROOT . SAW))) (SEE ((CTGY . V) (PAST . SAW) (PASTP . SEEN)))
(STOP ((CTGY . V))) (DIE ((CTGY . V))) (GO ((CTGY . V))) (HIT ((CTGY . V) (PAST . HIT)))
(DREAM ((CTGY . V) (PAST . DREMPT))) ("McCoy" ((ctgy . n))) (C++ ((CTGY . N)))
"""
SENSES = """
(S (CAT (N V ADJ) T
     (SETR R (FLATTEN (LIST * (GETF NUM) (GETF TENSE) (AND (GETF PPRT) 'PPRT) (GETF DEGREE))))
     (TO E)))
(E (POP R T))
"""


@pytest.mark.parametrize(
    ("word", "senses"),
    [
        ("dog", "(DOG SING)"),
        ("Dogs", "(DOG PL)"),
        ("cities", "(CITY PL)"),
        ("oxen", "(OX PL)"),
        ("oxes", ""),
        ("kine", "(COW PL)"),
        ("cows", ""),
        ("news", "(NEWS SING)"),
        ("wumpus", "(WUMPUS SING)"),
        ("wumpuses", "(WUMPUS PL)"),
        ("saw", "(SAW1 SING) (SEE PAST)"),
        ("saws", "(SAW1 PL)"),
        ("seen", "(SEE PASTP PPRT)"),
        ("seed", ""),
        ("stop", "(STOP PRES)"),
        ("stops", "(STOP SING PRES)"),
        ("stopped", "(STOP PAST PPRT)"),
        ("stoped", ""),
        ("dying", "(DIE PRESP)"),
        ("went", "(GO PAST)"),
        ("hit", "(HIT PRES) (HIT PAST)"),
        ("biggest", "(BIG SUPERLATIVE)"),
        ("MCCOYS", "(McCoy PL)"),
        ("c++.", "(C++ SING)"),
    ],
)
def test_analysis(load, word, senses):
    assert " ".join(parses(load(SENSES, LEXICON), word)) == senses


def test_synthesis_prefers_the_lexicon_and_spells_a_numbered_lexeme(load):
    forms = """(WRDIZE 'PL 'COW) (WRDIZE 'SING 'SAW1) (WRDIZE 'PL 'SAW1) (WRDIZE 'PL 'SAW)
        (VERBIZE 'SING 'PAST 'ACT 'DREAM) (VERBIZE 'SING 'PAST 'PASS 'GO)"""
    grammar = load(f"(S (POP (LIST {forms}) T))", LEXICON)
    assert parses(grammar, "") == ["(KINE SAW SAWS SAWS (DREMPT) (WAS GONE))"]


def test_getf_reads_any_word(load):
    assert load("(S (POP (GETF TENSE 'WENT) T))", LEXICON).parse("") == "PAST"


def test_a_user_s_lexicon_adds_to_a_shipped_grammar_s(write):
    lexicon = write("(LINK ((CTGY . N))) (SSL ((CTGY . ADJ))) (HERB ((CTGY . N) (ARTICLE . AN)))")
    grammar = Grammar.load("lucy", lexicon)
    assert grammar.parse("Lucy saw a SSL link")[-3:] == ("AN", "SSL", "LINK")
    assert grammar.parse("Lucy saw a herb")[-2:] == ("AN", "HERB")


@pytest.mark.parametrize(
    ("entry", "column", "cause"),
    [
        ("(CAT ((CTGY . N))", 1, "never closed"),
        ("(CAT (CTGY . N))", 6, "two brackets"),
        ("(NEW YORK ((CTGY . NPR)))", 6, "double quotes"),
        ("(CAT ((NUM . PL)))", 6, "needs one category"),
        ("(CAT ((CTGY . N) NUM))", 18, "expected a pair"),
        ("(CAT)", 1, "a word and then its senses"),
    ],
)
def test_a_bad_entry_is_pointed_at(load, entry, column, cause):
    with pytest.raises(GatnError, match=rf"test.lex:2:{column}: .*{cause}"):
        load("(S)", f"(DOG ((CTGY . N)))\n{entry}\n(OX ((CTGY . N)))")
