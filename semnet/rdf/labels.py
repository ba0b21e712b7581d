"""What a graph calls its resources."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from semnet.rdf.terms import (
    LABEL,
    SKOS,
    SUBCLASS,
    TYPE,
    Literal,
    Triple,
    is_blank,
    is_foreign,
    local_name,
)

#: Properties that only name their subject, and those that are facts as well; best first.
LABELS = (SKOS + "prefLabel", LABEL, SKOS + "altLabel")
NAMES = (
    *("http://xmlns.com/foaf/0.1/name", "http://schema.org/name", "https://schema.org/name"),
    *("http://purl.org/dc/terms/title", "http://purl.org/dc/elements/1.1/title"),
)
_RANKS = {iri: rank for rank, iri in enumerate((*LABELS[:2], *NAMES, *LABELS[2:]))}
_ENGLISH, _PLAIN, _ALTERNATIVE, _FOREIGN = range(4)

# A graph's own properties, by their local names in lower case. Best first.
_OWN = re.compile(r"(?:has)?(.*(?:name|title)|label|fn)")
_WHOLE = ("name", "label", "displayname", "preferredname", "commonname", "fullname", "fn")
_GIVEN, _FAMILY = ("givenname", "firstname", "forename"), ("familyname", "lastname", "surname")
#: Classes whose title is their name, those whose title is not, and those that are companies.
_WORKS = re.compile(r".*(?:album|article|book|course|document|film|movie|novel|paper|song|work)")
_PEOPLE = re.compile(r".*(?:contact|customer|employee|human|member|person|staff|user)")
_FIRMS = re.compile(r".*(?:client|customer|organi[sz]ation|shipper|supplier|vendor)")


class Labels:
    def __init__(self, triples: Sequence[Triple]) -> None:
        self._triples = triples
        self._labels: dict[str, list[tuple[int, bool, int, str]]] = {}
        self._own: dict[str, dict[str, list[str]]] = {}

    def note(self, subject: str, predicate: str, value: Literal) -> None:
        """For a property that `may_name`."""
        if not (text := " ".join(value.text.split())):
            return
        language = value.language.lower()
        if predicate in _RANKS:
            rank = _ENGLISH if language.startswith("en") else _PLAIN
            rank = _ALTERNATIVE if predicate == LABELS[2] else rank
            order = _FOREIGN if is_foreign(language) else rank, "-" in language, _RANKS[predicate]
            self._labels.setdefault(subject, []).append((*order, text))
        elif not is_foreign(language):
            self._own.setdefault(subject, {}).setdefault(_word(predicate), []).append(text)

    def english(self, resource: str) -> list[str]:
        """With those of no language, best first."""
        found = self._labels.get(resource)
        return [one[-1] for one in sorted(found) if one[0] != _FOREIGN] if found else []

    def foreign(self, resource: str) -> str:
        found = self._labels.get(resource)
        return min(found)[-1] if found else ""

    def texts(self) -> set[str]:
        return {one[-1] for found in self._labels.values() for one in found}

    def own_names(self, thing: str) -> list[str]:
        """From the graph's own properties, for a thing with no label but alternative ones."""
        values = self._own.get(thing)
        if not values or any(one[0] < _ALTERNATIVE for one in self._labels.get(thing, ())):
            return []
        kinds = self._kinds(thing)
        given, family = (
            [t for word in one for t in values.get(word, ())] for one in (_GIVEN, _FAMILY)
        )
        words = [*_WHOLE, *[kind + end for kind in kinds for end in ("name", "title")]]
        found = [text for word in words for text in values.get(word, ())]
        found += [f"{given[0]} {family[0]}"] if given and family else []
        if not found and any(map(_FIRMS.fullmatch, kinds)):
            found = values.get("companyname", [])
        return found or given[:1] or ([] if family else list(self._titles(thing, kinds)))

    def _titles(self, thing: str, kinds: list[str]) -> Iterator[str]:
        """Dune is a book's name, but Captain is not a pilot's."""
        local = "" if is_blank(thing) else _squeezed(local_name(thing))
        may_be_name = self._titles_differ and not any(map(_PEOPLE.fullmatch, kinds))
        for title in self._own[thing].get("title", ()):
            fits = not local.isalpha() or local in _squeezed(title)
            if (may_be_name and fits) or any(map(_WORKS.fullmatch, kinds)):
                yield title

    @cached_property
    def _titles_differ(self) -> bool:
        titles = Counter([one for own in self._own.values() for one in own.get("title", ())])
        return len(titles) > 0.8 * titles.total()

    def _kinds(self, thing: str) -> list[str]:
        """The words for its classes and theirs, and the one that starts a code: product17."""
        classes = list(self._wider.get(thing, ()))
        for one in classes:  # it grows
            classes += [wider for wider in self._wider.get(one, ()) if wider not in classes]
        stem = re.match(r"([a-z]+)\d", _squeezed(local_name(thing)))
        return [*[_squeezed(local_name(one)) for one in classes], *(stem.groups() if stem else ())]

    @cached_property
    def _wider(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for subject, predicate, value in self._triples:
            if predicate in (TYPE, SUBCLASS) and isinstance(value, str):
                found.setdefault(subject, []).append(value)
        return found


def may_name(predicate: str) -> bool:
    return predicate in _RANKS or bool(_word(predicate))


@lru_cache(maxsize=1_000)
def _word(predicate: str) -> str:
    found = _OWN.fullmatch(_squeezed(local_name(predicate)))
    return found[1] if found else ""


def _squeezed(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()
