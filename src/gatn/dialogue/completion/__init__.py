"""The words that can come next. See docs/workbench.md.

candidates  the words that there are, best first
lookahead   which of them the grammar can take after the words so far
trials      the grammar, made to report on its own search
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache

from gatn.dialogue.completion.candidates import Candidate, Group, Vocabulary, narrowed
from gatn.dialogue.completion.lookahead import Gap, Lookahead
from gatn.dialogue.sentences import is_command, sentences
from gatn.errors import ParseError
from gatn.remarks import hushed
from gatn.toolkit.parser import Parser
from semnet import Network

#: How many words of one group are offered. More letters bring up the others.
_MOST = {Group.NAME: 50, Group.IN_USE: 100, Group.LISTED: 500, Group.DICTIONARY: 30}
_LONGEST_PHRASE = 6  # words
_WORD_START = re.compile(r"(?<!\S)(?=\S|\Z)")


def complete(parser: Parser, network: Network, prefix: str) -> list[str]:
    """Each takes the place of what follows the prefix's last space. The caller undoes writes."""
    sentence = _last_sentence(prefix)
    if is_command(sentence):
        return []
    vocabulary, lookahead = _tools(parser)
    starts = [found.start() for found in _WORD_START.finditer(sentence)][-_LONGEST_PHRASE:]
    offers: dict[str, str] = {}
    # What a grammar prints on these trials is noise.
    with suppress(ParseError), hushed():
        for start in starts:
            # From an earlier word than the last, only the rest of a phrase can be offered.
            head, stem = sentence[:start], re.sub(r"\s+", " ", sentence[start:])
            gap = Gap(lookahead, network, vocabulary.as_meant(parser.words(head), network))
            found = vocabulary.starting(stem, network, head, gap.may_take)
            for text in _offers(vocabulary, gap, found, head):
                rest = text.split(" ", stem.count(" "))[-1]
                offers.setdefault(parser.scanner.word(rest).key, rest)
    return list(offers.values())


@lru_cache(maxsize=8)
def _tools(parser: Parser) -> tuple[Vocabulary, Lookahead]:
    vocabulary = Vocabulary(parser.model, parser.scanner)
    return vocabulary, Lookahead(parser, vocabulary.senses)


def _last_sentence(prefix: str) -> str:
    """A letter is added, so that a sentence of which nothing is typed yet counts."""
    spans = list(sentences(prefix + "X" * (not prefix[-1:].strip())))
    return prefix[spans[-1].offset :] if spans else "("


def _offers(
    vocabulary: Vocabulary, gap: Gap, found: Iterable[Candidate], head: str
) -> Iterator[str]:
    counts = Counter[Group]()
    for group, text, categories in found:
        if counts[group] < _MOST[group]:
            new = vocabulary.scanner.scan(head + text)[len(gap.words) :]
            # That "dog" is in use as a noun is no reason to offer it as a verb.
            if new and gap.takes([narrowed(new[0], categories), *new[1:]]):
                counts[group] += 1
                yield text
