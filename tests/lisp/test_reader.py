import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatn import GatnError
from gatn.errors import Source
from gatn.lisp.printer import show
from gatn.lisp.reader import Notation, read
from gatn.lisp.values import Dotted


def values(text, notation=None):
    return [form.value for form in read(Source("t", text), notation or Notation())]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(a (b) nil ())", ("A", ("B",), (), ())),
        ("'don't", ("QUOTE", "DON'T")),
        ("#'f", ("FUNCTION", "F")),
        ('"New \\"York\\""', 'New "York"'),
        ("“curly”", "curly"),
        ("a|b c|\\d", "Ab cd"),
        ("(-1 2.5 1+ 3rd)", (-1, 2.5, "1+", "3RD")),
        ("(a . b)", Dotted(("A",), "B")),
        ("(a . (b . nil))", ("A", "B")),
        ("#| a #| b |# |# x ; y", "X"),
        ("(^(getr *))", ("^", ("GETR", "*"))),
        ("(#\\a #\\Space)", ("a", " ")),
    ],
)
def test_reading(text, value):
    assert values(text) == [value]


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("(a)\n (b (c)", 2, 2, "never closed"),
        ("(a))", 1, 4, "closes nothing"),
        ('(a "b)', 1, 4, "never completed"),
        ("(a ')", 1, 4, "nothing after it"),
        ("(a . b c)", 1, 4, "a dot belongs"),
        ("#| a", 1, 1, "never closed"),
        ("(" * 100_000, 1, 201, "GATN_MAX_NESTING"),
        ("'" * 100_000, 1, 201, "GATN_MAX_NESTING"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_has_a_place(text, line, column, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        values(text)
    assert (caught.value.line, caught.value.column) == (line, column)


@given(st.text() | st.text("()'\"|\\#.; \na1"))
def test_any_text_gives_values_or_a_located_error(text):
    try:
        assert all(0 <= form.place.offset < len(text) for form in read(Source("t", text)))
    except GatnError as error:
        assert str(error).startswith(f"t:{error.line}:{error.column}: ")
        assert str(error).endswith("^")


ATOMS = (
    st.text()
    | st.text("()'\"|\\#.; nil1“")
    | st.integers()
    | st.floats(min_value=-1e200, max_value=1e200)
)
VALUES = st.recursive(
    ATOMS,
    lambda inner: (
        st.lists(inner).map(tuple)
        | st.builds(Dotted, st.lists(inner, min_size=1).map(tuple), ATOMS)
    ),
    max_leaves=10,
)


@given(VALUES)
def test_what_is_printed_reads_back_the_same(value):
    assert values(show(value), Notation(upper_case=False)) == [value]
