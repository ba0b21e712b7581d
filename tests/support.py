"""Helpers that tests import."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from gatn.lisp.printer import show

ROOT = Path(__file__).resolve().parent.parent
OXIGRAPH = shutil.which("oxigraph", path=Path(sys.executable).parent)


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


@contextmanager
def served(data):
    """The address of a real Oxigraph that holds a file."""
    store = ["--location", data.with_name("store")]
    subprocess.run([OXIGRAPH, "load", "--file", data, *store], check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = free.getsockname()
    command = [OXIGRAPH, "serve-read-only", *store, "--bind", "{}:{}".format(*address)]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        while server.poll() is None:
            with socket.socket() as probe:
                if not probe.connect_ex(address):
                    break
            time.sleep(0.02)
        try:
            yield "http://{}:{}/query".format(*address)
        finally:
            server.terminate()
