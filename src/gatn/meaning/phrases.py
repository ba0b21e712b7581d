"""A sentence as it was read. Each part knows the numbers of the words that it alone stands for.

Phrases nest as deeply as sentences do, so they are compared by identity, and nothing here recurses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias, TypeVar, dataclass_transform

from gatn.meaning.stack import finish, stacked
from semnet.nodes import Term

#: Which words of the sentence, from 1.
WordNumbers: TypeAlias = tuple[int, ...]
Connective: TypeAlias = Literal["AND", "OR", "ONE-OF"]
#: A described thing's kind is the force of its determiner.
Force: TypeAlias = Literal["SOME", "BARE", "ANY", "THE", "EVERY", "NO", "NONE", "WH", "COUNT"]
Kind: TypeAlias = (
    Force
    | Connective
    | Literal["NAME", "PRONOUN", "LETTER", "VALUE", "KNOWN", "GAP", "THERE", "EACH-OTHER"]
    | Literal["NOT", "ONLY", "NEITHER", "OWNERS", "ASIDE", "THAT", "TO", "ABSENT"]
)


class Role(NamedTuple):
    """A part of a verb phrase, such as its OBJECT, or a modifier of a noun, such as an ADJ."""

    label: str
    #: A word, a number, a node or a phrase.
    value: Term = None
    #: An adjective's "very", a superlative's root, an ordinal's word.
    detail: str = ""
    words: WordNumbers = ()


class Roles(tuple[Role, ...]):
    """In the order of the words. A label may repeat, and a search finds the first."""

    __slots__ = ()

    def find(self, label: str) -> Role | None:
        for role in self:
            if role.label == label:
                return role
        return None

    def has(self, *labels: str) -> bool:
        return bool(self) and any(role.label in labels for role in self)

    def value(self, label: str) -> Term:
        for role in self:
            if role.label == label:
                return role.value
        return None

    def word(self, label: str) -> str:
        return value if isinstance(value := self.value(label), str) else ""

    def phrase(self, label: str) -> NounPhrase:
        return value if isinstance(value := self.value(label), NounPhrase) else ABSENT

    def says(self, label: str, word: str) -> bool:
        return any(role.label == label and role.value == word for role in self)

    def plus(self, *roles: Role) -> Roles:
        return Roles((*self, *roles))

    def only(self, *labels: str) -> Roles:
        return Roles([role for role in self if role.label in labels])

    def without(self, *labels: str) -> Roles:
        return Roles([role for role in self if role.label not in labels])

    def minus(self, *roles: Role | None) -> Roles:
        return Roles([role for role in self if role not in roles])

    def replacing(self, label: str, value: Term) -> Roles:
        found = self.find(label)
        return Roles([role._replace(value=value) if role is found else role for role in self])

    @property
    def is_plain_present(self) -> bool:
        return self.word("TENSE") == "present" and not self.has("MODAL", "ASPECT")


NO_ROLES = Roles()
PRESENT = Role("TENSE", "present")


_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def _frozen(cls: type[_Class]) -> type[_Class]:
    """Frozen for mypy alone: a check at run time would slow the making of every phrase."""
    return dataclass(eq=False, repr=False)(cls)


@_frozen
class Phrase:
    words: WordNumbers = field(default=(), kw_only=True)

    @property
    def inside(self) -> list[Phrase]:
        """The phrases directly under this one."""
        found: list[object] = []
        for part in vars(self).values():
            many = part if isinstance(part, tuple) else (part,)
            found += [one.value if isinstance(one, Role) else one for one in many]
        return [one for one in found if isinstance(one, Phrase)]


@_frozen
class NounPhrase(Phrase):
    kind: Kind
    #: SING, PL, I or ANY.
    number: str = "SING"
    #: The noun, name, pronoun or letter.
    head: str = ""
    #: Also a name's article, and a bound such as "at least".
    determiner: str = ""
    modifiers: Roles = NO_ROLES
    #: How many there are: a number, or a rule's letter.
    size: Term = None
    #: The number or date of a VALUE, and the referent of a KNOWN.
    value: Term = None
    #: What a name is found by, in any letter case.
    key: str = ""
    #: A pronoun's: SUBJECT, OBJECT, POSSESSIVE or REFLEXIVE.
    form: str = ""
    #: What is joined, denied or owned by. For a pronoun, the subject of a clause before it.
    parts: tuple[NounPhrase, ...] = ()
    #: The sentence of a THAT, and the verb phrase of a TO.
    clause: Phrase | None = None
    #: Whether that sentence is taken for granted, as after "knows" or "because".
    is_factive: bool = False

    def __bool__(self) -> bool:
        return self.kind != "ABSENT"

    @property
    def is_plural(self) -> bool:
        return self.number == "PL"

    @property
    def is_description(self) -> bool:
        return self.kind in ("SOME", "BARE", "ANY", "THE")

    @property
    def owner(self) -> NounPhrase:
        return self.modifiers.phrase("OF")

    @property
    def noun(self) -> str:
        """A former judge is no judge, so such a word is part of the noun."""
        sort = self.modifiers and (self.modifiers.word("SORT") or self.modifiers.word("BEST"))
        return f"{sort} {self.head}" if sort else self.head

    @property
    def epithets(self) -> list[str]:
        chosen = self.modifiers.only("ADJ", "NTH", "EPITHET")
        return [one.detail if one.label == "NTH" else str(one.value) for one in chosen]

    def modified(self, *modifiers: Role) -> NounPhrase:
        """The same phrase with these modifiers in place of its own."""
        return replace(self, modifiers=Roles(modifiers))

    def determined(self, kind: Kind, determiner: str) -> NounPhrase:
        return replace(self, kind=kind, determiner=determiner)

    def owned_by(self, owner: Term) -> NounPhrase:
        former = self.modifiers.find("OF") or Role("OF")
        return self.modified(former._replace(value=known(owner)), *self.modifiers.minus(former))


#: Stands for a noun phrase that a sentence does not have. It is false, and of no other kind.
ABSENT = NounPhrase("ABSENT")
#: What the relative clause in hand is about.
GAP = NounPhrase("GAP", "ANY")


@_frozen
class Do(Phrase):
    """A verb phrase. Its label is the subject's arc, or BE, or SAME where the verb is left out."""

    label: str
    roles: Roles


@_frozen
class Clause(Phrase):
    subject: NounPhrase
    predicate: Phrase


@_frozen
class Joined(Phrase):
    """Sentences, or verb phrases."""

    connective: Connective
    parts: tuple[Phrase, ...]


@_frozen
class Not(Phrase):
    part: Phrase
    #: "No longer".
    is_change: bool = False


@_frozen
class If(Phrase):
    given: Phrase
    then: Phrase
    #: Whether the condition was said last.
    is_trailing: bool = False


@_frozen
class After(Phrase):
    """After X goes to Y, X is in Y."""

    event: Phrase
    result: Phrase


@_frozen
class So(Phrase):
    """It rained, so Ann left."""

    cause: Phrase
    effect: Phrase


@_frozen
class Way(Phrase):
    """To sprint is to run."""

    verb: str
    wider: str


@_frozen
class Unknown(Phrase):
    """It is not known that ..."""

    part: Phrase


Act: TypeAlias = Literal["STATEMENT", "QUESTION", "FORGET", "WHY", "ABOUT", "LIST", "ROUTE"]


@_frozen
class Utterance(Phrase):
    act: Act
    #: ABSENT for a bare "Why?"
    content: Phrase
    #: Whether it has the form of a statement, even if it is asked.
    is_declared: bool = False


# Making phrases


def known(referent: Term) -> NounPhrase:
    return NounPhrase("KNOWN", "ANY", value=referent)


def asked_for(word: str) -> NounPhrase:
    return NounPhrase("WH", head="thing", determiner=word)


def named(name: str) -> NounPhrase:
    return NounPhrase("NAME", head=name, key=name.upper())


def be(*roles: Role) -> Do:
    return Do("BE", Roles((PRESENT, *roles)))


def with_each_verb(phrase: Phrase, change: Callable[[Do], Do]) -> Phrase:
    """A sentence or a verb phrase, with a change to each of its main verbs."""

    @stacked
    async def changed(one: Phrase) -> Phrase:
        match one:
            case Do():
                return change(one)
            case Clause():
                return replace(one, predicate=await changed(one.predicate))
            case Not() | Unknown():
                return replace(one, part=await changed(one.part))
            case If():
                return replace(one, then=await changed(one.then))
            case Joined():
                return replace(one, parts=tuple([await changed(part) for part in one.parts]))
        return one

    return finish(changed(phrase))


def with_role(phrase: Phrase, role: Role) -> Phrase:
    return with_each_verb(phrase, lambda verb: replace(verb, roles=verb.roles.plus(role)))


# Looking into phrases


def walk(phrase: Phrase) -> Iterator[Phrase]:
    pending = [phrase]
    for one in pending:
        yield one
        pending += one.inside


def all_roles(phrase: Phrase) -> Iterator[Role]:
    for one in walk(phrase):
        if isinstance(one, (Do, NounPhrase)):
            yield from one.roles if isinstance(one, Do) else one.modifiers


def all_words(phrase: Phrase) -> set[int]:
    """The words that the phrase and its parts stand for."""
    numbers = [one.words for one in walk(phrase)] + [role.words for role in all_roles(phrase)]
    return {at for some in numbers for at in some}


def has_question_word(phrase: Phrase) -> bool:
    return any(isinstance(one, NounPhrase) and one.kind == "WH" for one in walk(phrase))


def has_denial(phrase: Phrase) -> bool:
    parts = walk(phrase)
    return any(isinstance(one, Not) or getattr(one, "kind", None) == "NO" for one in parts)


def has_choice(phrase: Phrase) -> bool:
    links = [getattr(one, "kind", None) or getattr(one, "connective", None) for one in walk(phrase)]
    return "OR" in links or "ONE-OF" in links


def first_verb(phrase: Phrase) -> Do:
    """Of a sentence or a verb phrase. One that has none gets a verb phrase with no roles."""
    while not isinstance(phrase, Do):
        if isinstance(phrase, Clause):
            phrase = phrase.predicate
        else:
            phrase = next(iter(phrase.inside), None) or Do("BE", NO_ROLES)
    return phrase


def main_roles(sentence: object) -> Roles:
    """Those of a plain clause with one verb; none for any other sentence."""
    if isinstance(sentence, Clause) and isinstance(sentence.predicate, Do):
        return sentence.predicate.roles
    return NO_ROLES


def nominal_of(predicate: Phrase) -> NounPhrase:
    """The noun phrase after "is" or "is not"."""
    while isinstance(predicate, Not):
        predicate = predicate.part
    return predicate.roles.phrase("IS") if isinstance(predicate, Do) else ABSENT
