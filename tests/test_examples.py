import subprocess
import sys

import pytest
from support import ROOT

SCRIPTS = sorted((ROOT / "examples").glob("*/run.py"))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.parent.name)
def test_an_example_prints_what_it_says_it_does(script, tmp_path):
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stderr, done.stdout) == ("", script.with_name("output.txt").read_text("utf-8"))
