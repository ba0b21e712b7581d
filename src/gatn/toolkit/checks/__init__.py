"""Everything that can be found wrong with a grammar without giving it a sentence.

loading  what the dialect refuses: undefined states, unknown functions, malformed arcs
states   states that are unreachable, or cannot reach a POP
loops    loops that consume nothing
names    registers that are never set, categories that no word has, functions defined twice
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from gatn.dialects.dialect import Dialect
from gatn.errors import GatnError, LimitError, place_of
from gatn.toolkit.checks import loading, loops, names, states
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.library import GrammarFiles
from gatn.toolkit.reflection import atoms, notation_of


def check(
    files: GrammarFiles,
    dialect: Dialect,
    starts: Sequence[str] = (),
    entries: Collection[str] = (),
    registers: Collection[str] = (),
) -> list[Finding]:
    """The findings, in the order of the files.

    `starts` replace the grammar's own start. A caller may also enter the states `entries`, where
    the grammar has them, and set `registers`.
    """
    findings = list(dict.fromkeys(_findings(files, dialect, starts, entries, registers)))
    order = {source.name: at for at, source in enumerate([*files.networks, *files.lexicons])}

    def position(finding: Finding) -> tuple[int, int]:
        place = finding.place
        return (order.get(place.source.name, len(order)), place.offset) if place else (-1, 0)

    return sorted(findings, key=position)


def _findings(
    files: GrammarFiles,
    dialect: Dialect,
    starts: Sequence[str],
    entries: Collection[str],
    registers: Collection[str],
) -> Iterator[Finding]:
    lexicon = None
    try:
        lexicon = dialect.lexicon(files.lexicons)
    except GatnError as error:
        yield _unreadable(error)
    try:
        grammar = loading.load(files.networks, dialect)
    except GatnError as error:
        yield _unreadable(error)
        return
    model = grammar.model
    yield from grammar.findings

    roots = list(map(model.state_called, starts)) or [model.start]
    # A scanner also has the entries that the grammar's own files hold.
    scanner = None if lexicon is None else dialect.scanner(lexicon, model.words)
    senses = [s for one in scanner.lexicon.entries.values() for s in one.senses] if scanner else []
    quoted = atoms([*model.globals.values(), *[value for s in senses for value in s.values()]])
    if notation_of(dialect) is None:
        yield from states.without_rules(grammar)
        entries = ()
    yield from states.unreachable(grammar, [*roots, *entries], quoted)
    yield from states.dead_ends(grammar)
    yield from loops.loops(model)
    yield from names.unset_registers(grammar, registers)
    yield from names.redefined_functions(grammar)
    if scanner is not None:
        yield from names.empty_categories(grammar, scanner)


def _unreadable(error: GatnError) -> Finding:
    if isinstance(error, LimitError):
        raise error
    return loading.advised(error.message, place_of(error))
