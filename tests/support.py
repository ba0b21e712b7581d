"""Helpers that tests import."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from gatn.lisp.printer import show

ROOT = Path(__file__).resolve().parent.parent


def shared(name):
    """A file of the reference material beside the checkout; without it, the test is skipped."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is absent")
    return path


def gatn(*arguments, stdin="", **environment):
    """Run the command as a user would."""
    done = subprocess.run(
        [sys.executable, "-m", "gatn", *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "utf-8", **environment},
        timeout=120,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done


def parses(grammar, sentence, **options):
    """Every parse, as text."""
    return [show(value) for value in grammar.parses(sentence, **options)]


def snapshot(network):
    """All that can be seen of a network, the next node numbers included."""
    with network.transaction() as probe:
        following = [network.base().name, network.variable().name, network.mention(a="a").name]
        probe.rollback()
    nodes = [(repr(node), network.believes(node)) for node in network]
    return nodes, list(map(repr, network.graph.edges(keys=True))), following


#: It answers "quick" at once. With these limits, it works on "slow" for three seconds.
SLOW_GRAMMAR = """
(S (WRD QUICK T (TO END)) (WRD SLOW T (BUILD LEX SLOW) (TO STOP)))
(STOP (WRD "." T (TO END)) (JUMP LOOP (ENDOFSENTENCE)))
(LOOP (JUMP LOOP T (SETR N (+ (OR N 0) 1)) (DOLIST (I '(1 2 3 4 5 6 7 8)) (FIND LEX SLOW))))
(END (POP 'DONE T))
"""
SLOW_LIMITS = {"GATN_MAX_STEPS": "1e12", "GATN_MAX_SECONDS": "3"}
