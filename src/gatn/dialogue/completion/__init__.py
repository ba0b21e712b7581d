"""The words that can come next. See docs/workbench.md.

candidates  the words that there are, best first
lookahead   which of them the grammar can take after the words so far
"""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stderr, suppress
from functools import lru_cache

from gatn.dialogue.completion.candidates import Candidate, Group, Vocabulary
from gatn.dialogue.completion.lookahead import Gap, Lookahead
from gatn.dialogue.sentences import is_command, sentences
from gatn.errors import ParseError
from gatn.lexicon.tokens import Word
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
    with suppress(ParseError), redirect_stderr(io.StringIO()):
        for start in starts:
            # From an earlier word than the last, only the rest of a phrase can be offered.
            head, stem = sentence[:start], re.sub(r"\s+", " ", sentence[start:])
            gap = Gap(lookahead, network, parser.words(head))
            for text in _offers(vocabulary, gap, head, stem):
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


def _offers(vocabulary: Vocabulary, gap: Gap, head: str, stem: str) -> Iterator[str]:
    scanner, counts = vocabulary.scanner, Counter[Group]()
    for candidate in vocabulary.starting(stem, gap.network, head, gap.may_take):
        if counts[candidate.group] < _MOST[candidate.group]:
            words = scanner.scan(head + candidate.text)
            if len(words) > len(gap.words):
                words[len(gap.words)] = _meant(words[len(gap.words)], candidate)
                if gap.takes(words):
                    counts[candidate.group] += 1
                    yield candidate.text


def _meant(word: Word, candidate: Candidate) -> Word:
    """That "dog" is in use as a noun is no reason to offer it as a verb."""
    if candidate.categories is None:
        return word
    senses = [one for one in word.senses if one["CTGY"] in candidate.categories]
    return Word(word.typed, word.atom, tuple(senses))
