"""The commands `check`, `format` and `sample`. Each imports its tool only when it is run."""

from __future__ import annotations

import io
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import redirect_stderr
from pathlib import Path
from typing import TYPE_CHECKING

from gatn import dialects
from gatn.cli.console import Status, say
from gatn.cli.options import add_command, add_file_argument, grammar_of, is_named, whole_number
from gatn.dialects.dialect import Dialect
from gatn.dialogue.conventions import ENTRIES, GIVEN, watching_generation
from gatn.errors import GatnError, Source
from gatn.files import read_source
from gatn.lisp.expressions import Access
from gatn.toolkit.grammar import parser_of
from gatn.toolkit.library import read_grammar
from gatn.toolkit.parser import Parser

if TYPE_CHECKING:
    from gatn.cli.options import Commands

_LEXICON_DIALECTS = {".lex": "shapiro", ".dic": "planes"}


def add_commands(commands: Commands) -> None:
    command = add_file_argument(add_command(commands, check, "gatn check my.atn"))
    command.add_argument(
        "--start", action="append", default=[], metavar="STATE", help="a start state; may repeat"
    )

    command = add_file_argument(add_command(commands, format_, "gatn format my.atn --state NP"))
    what = command.add_mutually_exclusive_group()
    what.add_argument("--state", metavar="NAME", help="print only this state")
    what.add_argument("--write", action="store_true", help="replace the files instead of printing")

    command = add_file_argument(add_command(commands, sample, "gatn sample lucy --count 5"))
    command.add_argument("--start", metavar="STATE", help="the state to start in")
    command.add_argument(
        "--count",
        type=whole_number(0),
        default=10,
        metavar="N",
        help="at most so many (default: 10)",
    )
    command.add_argument(
        "--seed", type=int, default=0, metavar="N", help="for other random sentences (default: 0)"
    )
    command.add_argument("--shortest", action="store_true", help="every sentence, shortest first")


def check(options: Namespace) -> int:
    """List what is wrong with a grammar, with a place and a suggestion for each finding."""
    from gatn.toolkit import checks

    files = read_grammar(options.grammar, options.lexicon)
    dialect = _dialect(options, files.networks)
    findings = checks.check(files, dialect, options.start, ENTRIES, GIVEN)
    for finding in findings:
        print(finding)
    sys.stdout.flush()
    warnings = sum(finding.is_warning for finding in findings)
    counts = {"error": len(findings) - warnings, "warning": warnings}
    total = ", ".join(f"{n} {what}{'s' * (n > 1)}" for what, n in counts.items() if n)
    print(f"{options.grammar}: {total or 'nothing found'}", file=sys.stderr)
    return Status.FAILED if counts["error"] else Status.DONE


def format_(options: Namespace) -> int:
    """Print a grammar, one state or a lexicon in the standard layout."""
    from gatn.toolkit import formatting

    if (lexicon := _lexicon_to_format(options)) is not None:
        if options.state is not None:
            raise GatnError("a lexicon has no states; give --state with a grammar")
        sources: Sequence[Source] = [read_source(lexicon)]
        texts = [formatting.format_lexicon(sources[0], _lexicon_dialect(options, lexicon))]
    else:
        sources = read_grammar(options.grammar).networks
        dialect = _dialect(options, sources)
        if options.state is None:
            texts = formatting.format_grammar(sources, dialect)
        else:
            texts = [formatting.format_state(sources, dialect, options.state)]
    if options.write:
        if not is_named(options) and lexicon is None:
            raise GatnError("name the file that --write is to replace")
        for source, text in zip(sources, texts, strict=True):
            formatting.replace_file(source, text)
    elif sys.stdout.isatty():
        print("\n".join(texts), end="")
    else:
        # This is a file's text. An escape for what the locale lacks would change its words.
        sys.stdout.flush()
        sys.stdout.buffer.write("\n".join(texts).encode())
    return Status.DONE


def sample(options: Namespace) -> int:
    """Print different sentences that the grammar accepts, at random or shortest first."""
    from gatn.toolkit import sampling
    from gatn.toolkit.reflection import primitives

    parser = parser_of(grammar_of(options))
    if any(one.access is Access.NETWORK for one in primitives(parser.model.steps())):
        # As in a dialogue, the half that generates may not swallow words that were never read.
        parser = Parser(watching_generation(parser.model), parser.scanner)
    sentences = sampling.sample(parser, options.start, options.seed, options.shortest)
    for given in range(options.count):
        with redirect_stderr(io.StringIO()):  # what a grammar prints on the many paths is noise
            sentence = next(sentences, None)
        if sentence is None:
            print(f"The grammar has no more sentences than these {given}.", file=sys.stderr)
            break
        say(sentence)
    return Status.DONE


def _dialect(options: Namespace, sources: Sequence[Source]) -> Dialect:
    return dialects.named(options.dialect) if options.dialect else dialects.recognised(sources)


def _lexicon_to_format(options: Namespace) -> Path | None:
    """The file that was named, if it is a lexicon; or --lexicon, if no grammar was named."""
    if not is_named(options):
        return None if options.lexicon is None else Path(options.lexicon)
    path = Path(options.grammar)
    return path if path.suffix.lower() in _LEXICON_DIALECTS else None


def _lexicon_dialect(options: Namespace, lexicon: Path) -> Dialect:
    """That of the grammar beside it, because a lexicon shows too little of its own."""
    beside = lexicon.with_suffix(".atn")
    if options.dialect or beside.is_file():
        return _dialect(options, [] if options.dialect else [read_source(beside)])
    return dialects.named(_LEXICON_DIALECTS.get(lexicon.suffix.lower(), "shapiro"))
