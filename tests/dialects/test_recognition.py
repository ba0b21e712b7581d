import pytest
from support import ROOT, shared

from gatn.dialects import recognised
from gatn.dialects.recognition import recognised_name
from gatn.errors import GatnError, Source
from gatn.toolkit.library import read_grammar

TEXTS = {
    "shapiro": [
        "(S (POP T T))",
        '; (DEFINE* S/ (^^\n(S (WRD "(hop x))" T (TO S))) #| (RCALL A |#',
        "(S (WRD (HOP SKIP) T (TO GROUP)))\n(GROUP (CAT N T (TO VIRT)))\n(VIRT (POP T T))",
        "(S/ (TO (S/) T))",
        "(DEFUN F (X) (DOLIST (GROUP (LIST X 1)) GROUP))\n(S (POP T T))",
        "(S (CAT V (TRANS (GETR V)) (SETR X (BUILD A 1)) (TO S)))",
    ],
    "woods": [
        "; dialect: woods\n(S (POP T T))",
        "((S (POP T T)))",
        "(DEFUN F () 1)\n((S (POP T T)))",
        "(s/ (pop t t))",
        "(S (POP T (INTRANS (GETR V))))",
        "(S (CAT V (GETF UNTENSED) (TO S)))",
    ],
    "texas": [
        "LEXICON ((A (N S)))\nDEFINE* (((S/ (POP T T))) G)",
        "(define* '((s/)) 'g)",
        "GRAMMIN(((S/)) G)",
        "(((S/ (POP T T))) G)",
        "((S/ (CAT N T (HOP S/))))",
        "(S/ (CAT N T (TO* S/)))",
        "(S/ (VIRT NP T (TO S/)))",
        "(S/ (EVPUSH X T (TO S/)))",
        "(S/ (POP (GETM PL) T))",
    ],
    "sneps2": [
        "(^^ define lex)",
        "(s (jump s t (setq parser:*parse-trees* t)))",
        "(s (pop #2!((build a 1)) t))",
        "(s (rcall s * t x (to s)))",
        "(s (group (pop t t)))",
        "(s (pop t t)\n   (group\n     (cat n t (to s))))",
        r"""(s (wrd \" t (format t "a") (to s)))""",
    ],
    "planes": ["(defatn (s: (pop t t)))"],
    "cfg": ["# rules\nS -> 'a'"],
}


@pytest.mark.parametrize(("name", "text"), [(n, text) for n in TEXTS for text in TEXTS[n]])
def test_signs(name, text):
    assert recognised_name([Source("", text)]) == name


@pytest.mark.parametrize(("file", "name"), [("shapiro.atn", "shapiro"), ("planes.atn", "planes")])
def test_the_printed_grammars(file, name):
    assert recognised_name(read_grammar(shared(f"printed/{file}")).networks) == name


def test_the_lucy_grammar_is_shapiros():
    assert recognised_name(read_grammar(ROOT / "grammars/lucy").networks) == "shapiro"


def test_a_declared_dialect_must_exist():
    with pytest.raises(GatnError, match="there is no dialect klingon"):
        recognised([Source("", "; dialect: klingon")])
