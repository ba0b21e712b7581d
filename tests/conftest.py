import itertools

import pytest
from hypothesis import settings

from gatn import Grammar

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(params=["compiler", "interpreter"])
def engine(request, monkeypatch):
    monkeypatch.setenv("GATN_ENGINE", request.param)


@pytest.fixture
def write(tmp_path):
    """Write a new file, and give its path."""
    numbers = itertools.count()

    def write(content, name=None):
        path = tmp_path / (name or f"file{next(numbers)}.txt")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(write, engine):
    """Load a grammar, and perhaps a lexicon, from their text, once for each engine."""

    def load(grammar, lexicon="", **options):
        return Grammar.load(write(grammar, "test.atn"), write(lexicon, "test.lex"), **options)

    return load
