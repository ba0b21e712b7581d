"""The inflected forms of any English word: listed ones from the tables, the rest by rule."""

from __future__ import annotations

import re
from enum import Enum
from functools import lru_cache

from gatn.lexicon import word_tables
from gatn.lexicon.spelling import in_case_of, possible_stems, with_ending, with_s


class Form(Enum):
    """Each value is the feature under which a lexicon entry gives an irregular spelling."""

    PLURAL = "PLUR"
    THIRD_PERSON = "PRES"
    PAST = "PAST"
    PAST_PARTICIPLE = "PASTP"
    PRESENT_PARTICIPLE = "PRESP"
    COMPARATIVE = "COMPARATIVE"
    SUPERLATIVE = "SUPERLATIVE"


#: In the order of the tables' columns.
VERB_FORMS = (Form.PAST, Form.PAST_PARTICIPLE, Form.PRESENT_PARTICIPLE, Form.THIRD_PERSON)
ADJECTIVE_FORMS = (Form.COMPARATIVE, Form.SUPERLATIVE)

# Where the tables have no row, or put a rare spelling first.
_PLURALS = {
    **{"ox": "oxen", "person": "people", "this": "these", "that": "those", "die": "dice"},
    **{"cactus": "cacti", "fungus": "fungi", "nucleus": "nuclei", "radius": "radii"},
    **{same: same for same in ("fish", "salmon", "trout", "moose", "bison", "swine", "offspring")},
}
_VERBS = {
    "be": ("was/were", "been", "being", "is"),
    "bear": ("bore", "borne/born", "bearing", "bears"),
    "quit": ("quit/quitted", "quit/quitted", "quitting", "quits"),
}
# A compound inflects as its last part does.
_PLURAL_ENDINGS = {
    **{"child": "children", "person": "people", "man": "men", "foot": "feet", "tooth": "teeth"},
    **{"mouse": "mice", "knife": "knives", "wife": "wives", "wolf": "wolves", "leaf": "leaves"},
    **{"shelf": "shelves", "fish": "fish", "craft": "craft", "deer": "deer", "sis": "ses"},
}
_VERB_PREFIX = re.compile(
    r"counter|inter|under|cross|super|trans|after|over|back|down|fore|with|out|mis|pre|sub|dis"
    r"|off|for|re|un|up|be|de|en|in|co"
)
_LONGEST_FIRST_PART = 12
_AFTER_HEAD = re.compile(r"[ -](?:of|in|at|by|on)(?:[ -]|$)")


@lru_cache(maxsize=50_000)
def spellings(word: str, form: Form) -> tuple[str, ...]:
    """The accepted spellings of a form, the preferred one first, in the word's letter case.

    >>> spellings("dream", Form.PAST), spellings("Mother-in-law", Form.PLURAL)
    (('dreamed', 'dreamt'), ('Mothers-in-law',))
    """
    before, head, after = _split_head(word, form)
    lower = head.lower()
    if not lower:
        return (word,)
    if form is Form.PLURAL:
        found = _plurals(lower)
    elif form in VERB_FORMS:
        found = _verb_forms(lower)[VERB_FORMS.index(form)]
    else:
        found = _degrees(lower, form)
    return tuple(dict.fromkeys(before + in_case_of(head, one) + after for one in found))


def possible_roots(word: str) -> list[str]:
    """Words of which a lower-case word might be a form. `spellings` says which it really is."""
    roots = possible_stems(word)
    for cut in range(min(len(word) - 1, _LONGEST_FIRST_PART)):
        last = word[cut:]
        roots += [word[:cut] + root for root in (*word_tables.lemmas(last), *_singulars(last))]
    return roots


def _singulars(plural: str) -> list[str]:
    return [one for table in (_PLURALS, _PLURAL_ENDINGS) for one in table if table[one] == plural]


def _split_head(word: str, form: Form) -> tuple[str, str, str]:
    """The part of a phrase that takes the ending, between the parts that stay."""
    end = len(word)
    if form in VERB_FORMS and " " in word:
        end = word.index(" ")
    elif form is Form.PLURAL and (preposition := _AFTER_HEAD.search(word.lower())):
        end = preposition.start()
    start = max(word.rfind(" ", 0, end), word.rfind("-", 0, end)) + 1
    return word[:start], word[start:end], word[end:]


def _plurals(noun: str) -> list[str]:
    (listed,) = word_tables.inflections(noun, "noun") or [[]]
    # The tables repeat the singular for a noun that also has a mass sense.
    plurals = [one for one in listed if one != noun]
    if noun in _PLURALS:
        return [_PLURALS[noun], *plurals]
    if listed[:1] == [noun] and not word_tables.inflections(noun, "verb"):
        return listed  # sheep; but a noun made from a verb, such as "go", can always be counted
    if plurals:
        return plurals
    for singular, plural in _PLURAL_ENDINGS.items():
        if noun.endswith(singular):
            return [noun.removesuffix(singular) + plural]
    return [with_s(noun)]


def _degrees(adjective: str, form: Form) -> list[str]:
    at = ADJECTIVE_FORMS.index(form)
    listed = word_tables.inflections(adjective, "adj")
    return (listed[at] if listed else []) or [with_ending(adjective, ("er", "est")[at])]


def _verb_forms(verb: str) -> list[list[str]]:
    if listed := _listed_verb(verb):
        return listed
    for cut in range(2, min(len(verb) - 1, _LONGEST_FIRST_PART)):
        first, last = verb[:cut], verb[cut:]
        if (listed := _listed_verb(last)) and _is_compound(first, last):
            return [[first + one for one in form] for form in listed]
    past = with_ending(verb, "ed")
    third = verb + "es" if re.search("[^aeiou]o$", verb) else with_s(verb)
    return [[past], [past], [with_ending(verb, "ing")], [third]]


def _is_compound(first: str, last: str) -> bool:
    """Out + run, or joy + ride. Short parts would be found by chance in too many words."""
    if _VERB_PREFIX.fullmatch(first):
        return True
    return len(first) > 2 and len(last) > 2 and word_tables.is_listed(first)


def _listed_verb(verb: str) -> list[list[str]] | None:
    if verb in _VERBS:
        return [form.split("/") for form in _VERBS[verb]]
    row = word_tables.inflections(verb, "verb")
    if not row:
        return None
    # A row also has the forms of other spellings of its word, such as "baby-sat" for "babysit".
    past, participles, gerund, third = [[one for one in form if one.isalpha()] for form in row]
    if not (past and gerund and third):
        return None
    # The participle's column has only the spellings that are irregular, however rare they are.
    if past[0].endswith("ed") and set(participles) <= set(past):
        participles = past
    elif not past[0].endswith("ed"):
        participles = sorted(participles or past, key=lambda one: one.endswith("ed"))
    else:
        participles = [*participles, past[0]]
    return [past, participles, gerund, third]
