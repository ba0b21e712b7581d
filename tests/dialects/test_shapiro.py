import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatn import GatnError, Grammar
from gatn.lisp.printer import show


def test_a_fault_shows_the_file_line_column_and_a_caret(load):
    with pytest.raises(GatnError) as caught:
        load("(NP/DET)\n(NP\n  (CAT DET T (SETR DET *) (TO NP/DTE)))")
    first, *rest = str(caught.value).splitlines()
    assert first.endswith(
        "test.atn:3:31: arc goes to NP/DTE, which is not a state. Did you mean NP/DET?"
    )
    assert rest == ["    (CAT DET T (SETR DET *) (TO NP/DTE)))", " " * 32 + "^"]


@pytest.mark.parametrize(
    ("grammar", "column", "cause"),
    [
        ("", 1, "no states"),
        ("S", 1, "expected a state"),
        ("(S) (S)", 6, "already at"),
        ("(S POP)", 4, "expected an arc"),
        ("(S (CTA N T (TO S)))", 5, "CTA is not a type of arc"),
        ("(S (CAT N T))", 4, "ends with"),
        ("(S (CAT N (TO S)))", 11, "needs a test"),
        ("(S (CAT N T X (TO S)))", 13, "expected an action"),
        ("(S (JUMP S T (TO S)))", 14, "belongs at the end"),
        ("(S (CALL S * T (TO S)))", 4, "needs a register"),
        ("(S (PUSH P T (TO S)))", 10, "not a state"),
        ("(S (POP (SETR (A) 1) T))", 15, "name of a register"),
    ],
)
def test_faults(load, grammar, column, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        load(grammar)
    assert (caught.value.line, caught.value.column) == (1, column)


GRAMMAR = "; café\n(S (CAT N T (SETR R (LIST 'É *)) (TO E)))\n(E (POP R T))\n"
LEXICON = "(ZOË\n  ((CTGY . N)))\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_files_read_the_same_however_they_were_saved(load, encoding, newline, case):
    files = [case(text).replace("\n", newline).encode(encoding) for text in (GRAMMAR, LEXICON)]
    assert load(*files).parse("Zoe\u0308.") == ("É", "ZOË")


def test_a_stray_byte_does_not_spoil_the_rest_of_a_utf8_file(load):
    assert load(GRAMMAR.encode() + b"; \xe9", LEXICON).parse("zoë") == ("É", "ZOË")


@pytest.mark.parametrize(
    ("name", "cause"), [("nowhere.atn", "No such file"), ("lucie", "there is no grammar lucie")]
)
def test_a_missing_grammar(name, cause):
    with pytest.raises(GatnError, match=cause):
        Grammar.load(name)


WORDS = """
    S E T NIL * + # @ = ^ %X *X 1 "w" . CAT WRD TST PUSH CALL VIR POP JUMP TO SETR ADDR SENDR
    LIFTR HOLD GETF GETA BUILDQ BUILD FIND DEDUCE TBUILD COND LET LAMBDA EVAL MAPCAR APPLY CONS
    CAR NTH ASSOC WRDIZE VERBIZE ARTICLE DESCRIBE DEFUN QUOTE CONCAT MEMBER / DOLIST SETQ
"""
FORMS = st.recursive(
    st.sampled_from(WORDS.split()),
    lambda inner: st.lists(inner, max_size=5).map(" ".join).map("({})".format),
)


@given(FORMS)
def test_no_form_escapes_as_a_python_error(tmp_path_factory, form):
    path = tmp_path_factory.getbasetemp() / "random.atn"
    for text in (form, f"(S {form})", f"(S (TO (E) T (SETR X {form}))) (E (POP X T))"):
        path.write_text(text)
        try:
            assert show(Grammar.load(path, dialect="shapiro").parse("w"))
        except GatnError as error:
            assert error.line
