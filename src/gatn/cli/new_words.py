"""The new word learner of the dialect planes (Finin 5.3): it asks, and saves the entry."""

from __future__ import annotations

from argparse import Namespace

from gatn.cli.console import answer_to, inform, on_terminal
from gatn.errors import GatnError, printable
from gatn.toolkit.grammar import Manager
from gatn.toolkit.library import read_grammar
from gatn.toolkit.parser import Parser

_HOW = (
    "Give its properties, such as  n -s  or  v s-ed features (trans), or a whole entry for its\n"
    "root, such as  (plane n -s). Enter skips it."
)


def after_learning(parser: Parser, sentence: str, options: Namespace) -> Parser | None:
    """On a terminal, ask about each unknown word. The new parser, if any was learnt."""
    scanner = parser.scanner
    if not (isinstance(scanner, Manager) and on_terminal()):
        return None
    dictionaries = [source.name for source in read_grammar(options.grammar, options.lexicon)[1]]
    learnt = False
    while unknown := [w.typed for w in parser.words(sentence) if not scanner.knows(w)]:
        inform(f'I don\'t know the word "{printable(unknown[0])}". {_HOW}')
        if not (answer := answer_to(f"{printable(unknown[0])}: ")):
            break
        try:
            entry = scanner.learn(unknown[0], answer)
        except GatnError as error:
            inform(str(error))
            continue
        learnt = True
        try:
            if not dictionaries:
                raise GatnError("there is no dictionary file; give one with --lexicon")
            scanner.save(entry, dictionaries[-1])
            inform(printable(f"Saved {entry} in {dictionaries[-1]}."))
        except GatnError as error:
            inform(f"The word is known for now, but is not saved: {error}")
    return Parser(scanner.fitted(parser.model), scanner) if learnt else None
