"""New entries: making one from a person's answer, and adding it to a dictionary file."""

from __future__ import annotations

import re
from pathlib import Path

from gatn.dialects.planes.reading import read_forms
from gatn.errors import GatnError, Source
from gatn.files import encoding_of, line_ending, read_source
from gatn.lisp.reader import Syntax

_NEEDS_ESCAPE = re.compile(r"""[()";|/]|\A[.'‘’“#]""")


def entry_for(word: str, answer: str) -> tuple[str, Syntax]:
    """The answer is a category, the word's properties, or a whole entry.

    >>> entry_for("Jet", "n -s")[0], entry_for(";", "punct")[0]
    ('(jet n -s)', '(/; punct *)')
    """
    text = answer
    if not answer.startswith("("):
        name = _NEEDS_ESCAPE.sub(r"/\g<0>", word.lower())
        text = f"({name} {answer}{' *' * (len(answer.split()) == 1)})"
    forms = read_forms(Source("", text), dollar=False)
    if len(forms) != 1:
        raise GatnError("give one entry at a time")
    return text, forms[0]


def append_entry(entry: str, path: str) -> None:
    """Add a line in the file's own encoding and line ending. What is there stays as it is."""
    try:
        with Path(path).open("r+b", buffering=0) as file:
            data = file.read()
            at, added = _addition(entry, data, read_source(path).text)
            try:
                file.seek(at)
                if file.write(added) != len(added):
                    raise OSError(0, "the disk is full")
            except OSError:
                file.truncate(len(data))
                file.seek(at)
                file.write(data[at:])
                raise
    except OSError as error:
        raise GatnError(f"cannot write {path}: {error.strerror}") from None
    except UnicodeEncodeError:
        raise GatnError(f"the encoding of {path} cannot hold {entry}") from None


def _addition(entry: str, data: bytes, text: str) -> tuple[int, bytes]:
    """Where to write, and what. DOS's end mark stays at the end."""
    encoding = encoding_of(data, text)
    if encoding is None and b"\0" in data:
        raise GatnError("the dictionary's encoding is damaged")
    # Whatever encodings a file mixes, they all include ASCII.
    raw, encoding = data.decode(encoding or "latin-1"), encoding or "ascii"
    body, ending = raw.rstrip("\x1a"), line_ending(raw)
    opening = ending if body.strip("\ufeff") and not body.endswith(("\r", "\n")) else ""
    end_mark = raw[len(body) :].encode(encoding)
    return len(data) - len(end_mark), (opening + entry + ending).encode(encoding) + end_mark
