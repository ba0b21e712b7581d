"""What a graph may call the classes and properties that a sentence's words stand for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from gatn.lexicon.entries import Lexicon
from gatn.lexicon.inflection import Form
from gatn.lexicon.tokens import Word

#: Some words in a row, in lower case, and the root and category of the last.
Run: TypeAlias = tuple[tuple[str, ...], str, str]

_LONGEST_RUN = 3
_CONTENT = ("N", "V", "ADJ")
_FORMS = {"N": (Form.PLURAL,), "V": (Form.THIRD_PERSON, Form.PAST, Form.PAST_PARTICIPLE)}
_BEFORE = {"N": ("has", "is"), "V": ("is", "was"), "ADJ": ("is",)}
_AFTER = {"N": ("of",), "V": ("by", "in", "at", "for", "to", "with", "on"), "ADJ": ("to", "of")}


def runs_of(words: Sequence[Word]) -> Iterator[Run]:
    """Those that start and end with a noun, a verb or an adjective. A name is none."""
    roots = [
        [(str(one["ROOT"]).lower(), one["CTGY"]) for one in word.senses if one["CTGY"] in _CONTENT]
        if word.typed.replace(" ", "").isalpha() and (not word.typed.istitle() or not at)
        else []
        for at, word in enumerate(words)
    ]
    for end, senses in enumerate(roots):
        for start in range(max(end + 1 - _LONGEST_RUN, 0), end + 1):
            before = tuple([word.typed.lower() for word in words[start:end]])
            if roots[start] and all(word.typed.islower() for word in words[start + 1 : end]):
                yield from [(before, root, category) for root, category in dict.fromkeys(senses)]


def guesses(runs: Iterable[Run], lexicon: Lexicon) -> tuple[list[str], list[str]]:
    """Local names, such as hasBirthPlace and birth_place, and labels."""
    names, labels = [], []
    for before, root, category in runs:
        for last in [root, *[lexicon.inflect(root, form) for form in _FORMS.get(category, ())]]:
            phrases = [words := [*before, *last.split()]]
            labels += [label := " ".join(words), label.capitalize(), label.title()]
            if not before or (category, last) == ("N", root):
                phrases += [[first, *words] for first in _BEFORE[category]]
                phrases += [[*one, after] for one in phrases for after in _AFTER[category]]
            for first, *rest in phrases:
                humps = "".join(map(str.capitalize, rest))
                names += [first + humps, "_".join([first, *rest])]
            names.append("".join(map(str.capitalize, words)))
    return list(dict.fromkeys(names)), list(dict.fromkeys(labels))
