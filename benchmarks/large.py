"""A grammar of 3,000 lines and 800 words: starting up, and running its Lisp.

It is Lucy's grammar behind made-up constructions. Each reads the start of a sentence, with tests
and actions that call a tangle of functions, and then fails, as most of a wide grammar does.
"""

from __future__ import annotations

import random
import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from pathlib import Path

from benchmarks import phrases
from benchmarks.measure import GATN, Row, faster, process, race, slower
from gatn import Dialogue, Grammar

_LUCY = Path(__file__).parents[1] / "grammars" / "lucy"
_FUNCTIONS, _CONSTRUCTIONS, _STATES, _WORDS = 130, 40, 6, 750
_CATEGORIES = ("N", "NPR", "V", "ADJ", "ADV", "DET", "PREP", "(N NPR)", "(V AUX)")
#: Ways to make a list from the lists X and Y. A and B are smaller forms; K is a constant.
_FORMS = (
    "(COND ((NULL X) Y)\n  ((EQ (CAR X) 'K) {a})\n  ((MEMBER (CAR X) '(K L M)) X)\n  (T {b}))",
    "(LET* ((X {a})\n  (Y (REMOVE 'K Y)))\n  {b})",
    "(LET ((OUT NIL))\n  (DOLIST (ITEM {a})\n  (UNLESS (MEMBER ITEM OUT)"
    " (SETQ OUT (CONS ITEM OUT))))\n  OUT)",
    "(MAPCAR (LAMBDA (ITEM) (IF (EQ ITEM 'K) 'L ITEM))\n  {a})",
    "(REMOVE-IF-NOT (LAMBDA (ITEM) (AND (ATOM ITEM) (NOT (EQ ITEM 'K))))\n  {a})",
    "(IF (SOME (LAMBDA (ITEM) (MEMBER ITEM Y)) X)\n  {a}\n  {b})",
)
_RECURSIVE = "(DEFUN F0 (X Y) (IF (NULL X) Y (CONS (CAR X) (F0 (CDR X) Y))))"


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = write_grammar(Path(name, "large"))
        chat = process(GATN, "chat", "--grammar", str(folder), stdin="Young Lucy saw a saw\n")
        importing = process(sys.executable, "-c", "import networkx")
        (ours, theirs), (replies, _) = race([chat, importing], repeat(None), 1)
        assert set(replies) == {"I UNDERSTAND THAT YOUNG LUCY SAW A SAW\n"}
        yield slower("first reply, 3,000-line grammar", ours, "`import networkx`", theirs, 5)

        (ours, theirs), _ = race(
            [lambda _: Dialogue(folder), lambda _: Grammar.load(folder, functions={"f": len})],
            repeat(None),
            1,
        )
        yield faster("a new Dialogue on that grammar", ours, "loading it afresh", theirs)

        runners = [
            partial(phrases.load(folder, engine=engine).parse, start="LISP")
            for engine in ("compiler", "interpreter")
        ]
        (ours, theirs), (values, expected) = race(runners, phrases.sentences(8), 3)
        assert values == expected
        yield faster("calling each of its Lisp functions", ours, "gatn's interpreter", theirs)


def write_grammar(folder: Path) -> Path:
    rng = random.Random(0)
    shutil.copytree(_LUCY, folder)
    top = folder / "1-dialogue.atn"
    pushes = "".join(f"\n  (PUSH C{n}/0 T (TO END))" for n in range(_CONSTRUCTIONS))
    top.write_text(top.read_text().replace("\n(S\n", f"\n(S{pushes}\n"))
    functions = [f"(DEFUN F{n} (X Y)\n  {_form(rng, n, 2)})" for n in range(1, _FUNCTIONS)]
    calls = "\n".join(f"(F{n} SEEN '(K L))" for n in range(_FUNCTIONS))
    lisp = f"(LISP (TO (LISP) T (ADDR SEEN *)) (POP (LIST {calls}) T))"
    (folder / "functions.atn").write_text("\n\n".join([_RECURSIVE, *functions, lisp]))
    for number in range(_CONSTRUCTIONS):
        (folder / f"construction-{number}.atn").write_text("\n\n".join(_states(rng, number)))
    entries = (
        f"(WORD{n} ((CTGY . {rng.choice(_CATEGORIES[:5])}) (KIND . K{n % 9}) (TAKES NP PP)))"
        for n in range(_WORDS)
    )
    (folder / "more.lex").write_text("\n".join(entries))
    return folder


def _form(rng: random.Random, function: int, depth: int) -> str:
    """A function calls only earlier ones."""
    if not depth:
        return rng.choice(["X", "(CDR X)", "(REVERSE Y)", f"(F{rng.randrange(function)} X Y)"])
    a, b = (_form(rng, function, depth - 1) for _ in "ab")
    return rng.choice(_FORMS).format(a=a, b=b)


def _states(rng: random.Random, number: int) -> Iterator[str]:
    def call() -> str:
        return f"(F{rng.randrange(_FUNCTIONS)} R{rng.randrange(4)} (LIST *))"

    def arc(state: int) -> str:
        test = rng.choice(["T", "(NOT (GETF KIND))", f"(NOT (MEMBER 'Z {call()}))"])
        kind = rng.choice(
            [f"CAT {rng.choice(_CATEGORIES)}"] * 3
            + [f"WRD WORD{rng.randrange(_WORDS)}", "PUSH PROPERTY"]
        )
        action = f"(SETR R{rng.randrange(4)} {call()})"
        return f"\n  ({kind} {test}\n    {action} (TO C{number}/{state + 1}))"

    for state in range(_STATES - 1):
        yield f"(C{number}/{state}{''.join(arc(state) for _ in range(3))})"
    yield f"(C{number}/{_STATES - 1} (POP R0 (EQ R1 'NEVER)))"
