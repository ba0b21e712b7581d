"""The regular paradigms of section 5.2, and the features that each of their forms has."""

from __future__ import annotations

import re
from collections.abc import Iterator

from gatn.lexicon.entries import Sense
from gatn.lexicon.spelling import with_ending
from gatn.lisp.values import T

_IRREGULAR: dict[str, tuple[str, ...]] = {"*": (), "IRR": ()}
_DEGREES = {**_IRREGULAR, "ER-EST": ("er", "est"), "R-ST": ("r", "st")}
#: For each category that inflects, the endings of each paradigm.
PARADIGMS: dict[str, dict[str, tuple[str, ...]]] = {
    "N": {**_IRREGULAR, "S": ("s",), "ES": ("es",)},
    "V": {
        **_IRREGULAR,
        "S-ED": ("s", "ed", "ing"),
        "ES-ED": ("es", "ed", "ing"),
        "S-D": ("s", "d", "ing"),
    },
    "ADJ": _DEGREES,
    "ADV": _DEGREES,
}

# The paper calls the tense TNS in some places and TENSE in others.
_PRESENT = {"TNS": "PRESENT", "TENSE": "PRESENT"}
_COMPARED = ({"COMPARATIVE": T}, {"SUPERLATIVE": T})
ROOT_FEATURES: dict[str, Sense] = {"N": {"NUMBER": "SG"}, "V": {**_PRESENT, "UNTENSED": T}}
#: In the order of a paradigm's endings.
_FORM_FEATURES: dict[str, tuple[Sense, ...]] = {
    "N": ({"NUMBER": "PL", "PLURAL": T},),
    "V": (
        {**_PRESENT, "NUMBER": "3SG"},
        {"TNS": "PAST", "TENSE": "PAST", "PASTPART": T},
        {"PRESPART": T},
    ),
    "ADJ": _COMPARED,
    "ADV": _COMPARED,
}


def inflections(root: str, category: str, paradigm: str) -> Iterator[tuple[str, Sense]]:
    """Each form of a lower-case root, with its features.

    >>> [form for form, _ in inflections("try", "V", "ES-ED")]
    ['tries', 'tried', 'trying']
    """
    endings = PARADIGMS[category][paradigm]
    for ending, features in zip(endings, _FORM_FEATURES[category], strict=False):
        for spelling in dict.fromkeys(_spellings(root, ending)):
            yield spelling, features


def _spellings(root: str, ending: str) -> list[str]:
    consonant_y = re.search("[^aeiou]y$", root)
    if ending == "es" and consonant_y:
        return [root[:-1] + "ies"]
    if ending in ("s", "es", "d", "r", "st"):
        return [root + ending]
    if consonant_y or root.endswith("e"):
        return [with_ending(root, ending)]
    # A paradigm does not say whether the last consonant doubles, so either spelling will do.
    doubled = [root + root[-1] + ending] if re.search("[aeiou][^aeiouwxy]$", root) else []
    return [with_ending(root, ending), root + ending, *doubled]
