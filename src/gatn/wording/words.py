"""English's side of the mapping between triples and propositions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Protocol

from gatn.errors import GatnError, Source
from gatn.lexicon.entries import key_of
from gatn.lexicon.inflection import Form
from gatn.lexicon.open_vocabulary import OpenLexicon
from gatn.toolkit.parser import Parser
from gatn.wording.implications import of_flag, of_relation
from gatn.wording.names import name_arcs, spellings_of, words_of
from gatn.wording.properties import Shapes, noun_of
from semnet import Network, Node
from semnet.network import contents_of
from semnet.nodes import Pairs, Term
from semnet.rdf.frames import OBJECT, SUBJECT, Frame, Implication, Restriction

#: The two names in a sample sentence.
_SAMPLES = {"Xaxa": SUBJECT, "Yoyo": OBJECT}
_LONGEST_NAME = 60


class Learner(Protocol):
    parser: Parser
    network: Network

    def learn(self, source: Source) -> None: ...


class English:
    """See semnet.rdf.frames.Words."""

    same = Frame((("WHICH", SUBJECT), ("ADJ", "identical"), ("TO", OBJECT)))

    def __init__(self, learner: Learner) -> None:
        self._learner = learner
        self._table = contents_of(learner.network).table
        self._lexicon = learner.parser.scanner.lexicon

    # Individuals

    def name(self, iri: str, labels: Sequence[str]) -> Pairs:
        return name_arcs(spellings_of(iri, labels))

    def nameless(self, noun: str) -> Pairs:
        return ("NOUN", noun or "thing"), ("DET", "a")

    def text(self, text: str) -> Pairs:
        is_name = len(text) <= _LONGEST_NAME and (text[:1].isupper() or text[:1].isdigit())
        return name_arcs([text]) if is_name and text.isprintable() else ()

    # Classes and properties

    def noun(self, iri: str, label: str) -> str:
        return noun_of(words_of(iri, label))

    def frame(self, iri: str, label: str, has_literals: bool) -> Frame:
        return Shapes(self._lexicon, self._meaning).frame(words_of(iri, label), has_literals)

    def implied(self, frame: Frame, is_flag: bool) -> Iterable[Implication]:
        if is_flag:
            return of_flag(frame, self._lexicon)
        return of_relation(frame, self._lexicon, self._restated)

    def teach(self, frames: Sequence[Frame]) -> None:
        if not isinstance(self._lexicon, OpenLexicon):
            return
        lines = []
        for frame in frames:
            listed = self._lexicon.listed(key_of(frame.noun))
            # A function word stays one, whatever a graph calls its classes.
            if frame.noun and all(one["CTGY"] in ("N", "V", "ADJ", "ADV", "NPR") for one in listed):
                relation = " (RELATION . T)" * ("OF" in dict(frame.arcs))
                word = re.sub(r'(["\\])', r"\\\1", frame.noun)
                lines.append(f'("{word}" ((CTGY . N){relation}))\n')
        if lines:
            self._learner.learn(Source("words from a graph", "".join(dict.fromkeys(lines))))

    def _restated(self, frame: Frame) -> Frame | None:
        return self._meaning(self._words_of(frame))

    def _meaning(self, predicate: str) -> Frame | None:
        """The frame of a verb phrase, if the grammar makes one proposition of it."""
        network, table = self._learner.network, self._table
        with network.transaction(keep=False) as attempt:
            try:
                self._learner.parser.first(f" {predicate} ".join(_SAMPLES) + ".", None, network)
            except GatnError:
                return None
            facts = list(filter(network.believes, attempt.new_nodes()))
            if len(facts) != 1:
                return None
            names = {
                end: self._name_of(end) for _, end in table.pairs(facts[0]) if type(end) is Node
            }
            if sorted(names.values()) != sorted(_SAMPLES):
                return None
            arcs = [
                (at, _SAMPLES[names[end]] if end in names else end)
                for at, end in table.pairs(facts[0])
            ]
        return Frame(tuple(arcs)) if all(type(end) is str for _, end in arcs) else None

    # Rules

    def variable(self, letter: str, noun: str = "", is_denied: bool = False) -> Pairs:
        if not noun:
            return (("LETTER", letter),)
        word = "no" if is_denied else "every"
        return ("SORT", noun), ("FORCE", word.upper()), ("DET", word)

    def restriction(self, restriction: Restriction) -> Frame:
        """ "Has some cheese topping as topping": the object is a gloss, which is said as it is."""
        kind, on, is_inverse, filler, number = restriction
        amount = {"value": "", "some": "some", "only": "only"}.get(kind, f"{kind} {number}")
        is_owner = (dict(on.arcs).get("OF") == SUBJECT) != is_inverse
        if on.noun and "OF" in dict(on.arcs) and is_owner:
            gloss = f"{amount} {filler} as {on.noun}" if filler else f"{amount} {on.noun}"
        else:
            way = "from" if is_inverse else "to"
            gloss = f'the relation "{self._words_of(on)}" {way} {amount} {filler or "thing"}'
        arcs = ("AGENT", SUBJECT), ("TENSE", "present"), ("VERB", "have")
        return Frame((*arcs, ("OBJECT", " ".join(gloss.split()))))

    def phrase(self, connective: str, parts: Sequence[Frame | Term]) -> str:
        words = []
        for part in parts:
            if isinstance(part, Frame):
                words.append(part.noun or f"thing with {part.arcs[-1][1]}")
            else:
                words.append(self._name_of(part) or str(part))
        text = f" {connective} ".join(words)
        return f"non-({text})" if connective == "not" else text

    # Names for what was told

    def spelling(self, about: Frame | Term) -> tuple[str, str]:
        if not isinstance(about, Frame):
            name = self._name_of(about).strip('"')
            return name.replace(" ", "_"), name
        label = self._class_words(about) if about.is_class else self._words_of(about)
        first, *rest = re.findall(r"\w+", label) or [""]
        name = first + "".join([word[0].upper() + word[1:] for word in rest])
        return name[:1].upper() + name[1:] if about.is_class else name, label

    def _class_words(self, frame: Frame) -> str:
        """A noun, or else what its members are or do: "tall", "sing"."""
        ends = [end for label, end in frame.arcs if end not in (SUBJECT, "present")]
        return frame.noun if frame.arcs[0][0] == "MEMBER" else " ".join(map(str, ends))

    def _words_of(self, frame: Frame) -> str:
        """A property's frame as a verb phrase, or as a noun if its subject has the value."""
        arcs = dict(reversed(frame.arcs))
        role = next(label for label, end in frame.arcs if end == OBJECT)
        link = {"OBJECT": "", "GROUND": "", "AGENT": " by"}.get(role, f" {role.lower()}")
        if role == "MEMBER":
            return frame.noun
        if not (verb := arcs.get("VERB")):
            words = [end for label, end in frame.arcs if end not in (SUBJECT, OBJECT)]
            if adjective := arcs.get("EXCEEDING"):
                words = [self._lexicon.inflect(adjective, Form.COMPARATIVE)]
            return f"is {frame.noun or ' '.join(map(str, words))}{link}"
        is_past, inflect = arcs.get("TENSE") == "past", self._lexicon.inflect
        if arcs.get("OBJECT") == SUBJECT:
            return f"{'was' if is_past else 'is'} {inflect(verb, Form.PAST_PARTICIPLE)}{link}"
        return inflect(verb, Form.PAST if is_past else Form.THIRD_PERSON) + link

    def _name_of(self, term: Term) -> str:
        return str(next(iter(self._table.ends(term, "NAME")), "")) if type(term) is Node else ""
