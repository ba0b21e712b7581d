"""Reading the rules of a file in NLTK's format."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from gatn.dialects.dialect import Redefinition
from gatn.errors import GatnError, Place, Source


class Terminal(NamedTuple):
    word: str


#: A nonterminal is its name.
Symbol: TypeAlias = Terminal | str
Body: TypeAlias = Sequence[Symbol]

_NAME = r"[\w/][\w/^<>-]*"
_GAP = r"(?>(?:[^\S\n]|\\[^\S\n]*+(?:\n|\Z))*)"  # a backslash carries a rule over to the next line
_END = r"(?:#.*)?(?:\n|\Z)"
_LINE = re.compile(
    rf"{_GAP}(?:{_END}|(?P<head>{_NAME}){_GAP}->"
    rf"|%{_GAP}start\b{_GAP}(?P<start>{_NAME}){_GAP}{_END}|(?P<fault>))"
)
_PART = re.compile(
    rf"""{_GAP}(?:(?P<name>{_NAME})|(?P<word>"[^"\n]*"|'[^'\n]*')|(?P<bar>\|)"""
    rf"|(?P<end>{_END})|(?P<fault>))"
)
_REST_OF_RULE = re.compile(r"(?>(?:.*\\[^\S\n]*\n)*).*\n?")
#: What a line that cannot be read was probably meant to be, by the text where reading stopped.
_CAUSES = {
    r"%": "the only directive is %start, followed by one nonterminal",
    r"\[[\d.]+\]": "rules with probabilities are not supported; remove the numbers in brackets",
    rf"(?:{_NAME})?\[": "rules with features are not supported; write the grammar as an ATN",
    r"['\"].*['\"]\s*->": "the left side of a rule is a nonterminal, which has no quotes",
    r"['\"]": "this word has no closing quote",
    r"[‘’“”]": "a word goes in straight quotes, as in 'dog'",
    r"->": "a rule has one arrow, with one nonterminal before it",
    r"\|": "to carry a rule over to this line, end the line above with \\",
    r"[\w/]": "expected a rule, such as NP -> Det N | 'she'",
    r"": "expected a nonterminal, or a word in quotes",
}


class Rules:
    """The rules of some files, and every fault that was found in them."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.bodies: dict[str, list[Body]] = {}
        #: Where each nonterminal's first rule is or, if it has none, where it is first used.
        self.places: dict[str, Place] = {}
        self.start: str | None = None
        self.faults: list[GatnError] = []
        for source in sources:
            at = 0
            while at < len(source.text):
                at = self._read_line(source, at)

    def may_be_empty(self) -> set[Symbol]:
        """The nonterminals that can cover no words at all."""
        rules = [(name, set(body)) for name, bodies in self.bodies.items() for body in bodies]
        users = defaultdict(list)
        for name, needed in rules:
            for symbol in needed:
                users[symbol].append((name, needed))
        found: list[Symbol] = [name for name, needed in rules if not needed]
        for symbol in found:
            for name, needed in users.pop(symbol, ()):
                needed.remove(symbol)
                found += [] if needed else [name]
        return set(found)

    def _read_line(self, source: Source, at: int) -> int:
        line = _match(_LINE, source, at)
        if line.lastgroup == "fault":
            return self._skip_fault(source, line.end())
        if line.lastgroup == "start":
            self.start = line["start"]
            self.places.setdefault(line["start"], Place(source, line.start("start")))
        elif line.lastgroup == "head":
            name = line["head"]
            if name not in self.bodies or (
                isinstance(source, Redefinition) and self.places[name].source is not source
            ):
                self.places[name], self.bodies[name] = Place(source, line.start("head")), []
            return self._read_bodies(source, line.end(), self.bodies[name])
        return line.end()

    def _read_bodies(self, source: Source, at: int, bodies: list[Body]) -> int:
        body: list[Symbol] = []
        while True:
            part = _match(_PART, source, at)
            kind, at = part.lastgroup, part.end()
            if kind == "name":
                body.append(name := part["name"])
                if name not in self.places:
                    self.places[name] = Place(source, part.start("name"))
            elif kind == "word":
                body.append(Terminal(part["word"][1:-1]))
            elif kind == "fault":
                return self._skip_fault(source, at)
            else:
                bodies.append(body)
                if kind == "end":
                    return at
                body = []

    def _skip_fault(self, source: Source, at: int) -> int:
        rest = _match(_REST_OF_RULE, source, at)
        cause = next(cause for sign, cause in _CAUSES.items() if re.match(sign, rest[0][:200]))
        self.faults.append(GatnError(cause, Place(source, at)))
        return rest.end()


def _match(pattern: re.Pattern[str], source: Source, at: int) -> re.Match[str]:
    found = pattern.match(source.text, at)
    assert found, "each pattern can match the empty text"
    return found
