import ast

import pytest
from support import ROOT, gatn

from gatn.toolkit.library import shipped_names


@pytest.mark.parametrize("name", [*shipped_names(), ROOT / "examples/cfg/telescope.cfg"])
def test_the_listing_is_python(name):
    done = gatn("compile", "--grammar", name)
    assert done.returncode == 0
    assert {type(statement) for statement in ast.parse(done.stdout).body} == {ast.FunctionDef}


def test_one_state_is_listed_with_the_functions_that_it_calls(write):
    path = write("""(DEFUN F () (G)) (DEFUN G () (SETR X 1)) (DEFUN UNUSED () 2)
        (S (WRD A T (TO END))) (END (POP (F) T))""")
    lines = gatn("compile", path, "--state", "end").stdout.splitlines()
    headings = [line.strip("#- ") for line in lines if line.startswith("# ----")]
    assert headings == ["state END", "function F", "function G"]


def test_an_unknown_state_is_bad_usage():
    done = gatn("compile", "lucy", "--state", "RESPND")
    assert (done.returncode, done.stdout) == (2, "")
    assert "Did you mean RESPOND?" in done.stderr
