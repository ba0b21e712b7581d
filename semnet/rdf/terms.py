"""RDF's terms as light values, and the network's values for its literals."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from semnet.nodes import Term

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SCHEMA = "http://schema.org/"
#: The vocabulary for what is no ordinary triple, and the names made up for what was told.
GATN = "urn:gatn:vocabulary#"
TOLD = "urn:gatn:told#"

TYPE, FIRST, REST, NIL = (RDF + name for name in ("type", "first", "rest", "nil"))
LABEL, SUBCLASS = RDFS + "label", RDFS + "subClassOf"
BOOLEAN, YEAR = XSD + "boolean", XSD + "gYear"


class Literal(NamedTuple):
    text: str
    datatype: str = ""
    language: str = ""


#: A string is an IRI, or a blank node if it starts with "_:".
RdfTerm: TypeAlias = str | Literal
Triple: TypeAlias = tuple[str, str, RdfTerm]

_SIZES = ("Long", "Int", "Short", "Byte")
_WHOLE = (
    *("integer", "nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
    *[size.lower() for size in _SIZES],
    *[f"unsigned{size}" for size in _SIZES],
    "gYear",
)
_NUMERAL = re.compile(r"\s*[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]+)(?:[eE][+-]?[0-9]+)?\s*")
_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_MOMENT = re.compile(_DAY.pattern + r"T[0-9]{2}:[0-9]{2}[0-9:.+Z-]*")
_LAST_PART = re.compile(r"([^#/:]*)[#/]*$")


def is_blank(term: RdfTerm) -> bool:
    return isinstance(term, str) and term.startswith("_:")


def is_foreign(language: str) -> bool:
    """Regional English is English, and Wikidata's "mul" stands for every language."""
    return language.lower().partition("-")[0] not in ("", "en", "eng", "mul", "und", "zxx")


def local_name(iri: str) -> str:
    """What follows the namespace. A slash within brackets is part of a name."""
    cut = max(iri.rfind("#"), iri.rfind("/", 0, iri.find("(") if "(" in iri else None))
    if 0 <= cut < len(iri) - 1:
        return iri[cut + 1 :]
    return found[1] if (found := _LAST_PART.search(iri)) and found[1] else iri


def value_of(literal: Literal) -> Term:
    """A number or a date, if the literal is a well-formed one. Otherwise its text."""
    reader = _reader(literal.datatype)
    try:
        return reader(literal.text)
    except (ValueError, OverflowError):
        return literal.text


def literal_of(value: Term) -> Literal:
    """Raises ValueError for a value that RDF has no datatype for."""
    match value:
        case str():
            return Literal(value)
        case bool():
            return Literal(str(value).lower(), BOOLEAN)
        case int():
            return Literal(str(value), XSD + "integer")
        case float() if math.isfinite(value):
            return Literal(repr(value), XSD + "double")
        case Decimal() if value.is_finite():
            return Literal(f"{value:f}", XSD + "decimal")
        case date():
            kind = "dateTime" if isinstance(value, datetime) else "date"
            return Literal(value.isoformat(), XSD + kind)
    raise ValueError(f"RDF has no literal for {value!r}")


def _number(text: str) -> int | float:
    if text.isascii() and text.isdigit():
        return int(text)
    if not _NUMERAL.fullmatch(text):
        raise ValueError(text)
    if text.strip().lstrip("+-").isdigit():
        return int(text)
    number = float(text)
    if not math.isfinite(number):
        raise ValueError(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _untyped(text: str) -> Term:
    """Dates often come without their type, or with one of their own."""
    if _DAY.fullmatch(text):
        return date.fromisoformat(text)
    return datetime.fromisoformat(text) if _MOMENT.fullmatch(text) else text


def _some_date(text: str) -> Term:
    return int(text) if re.fullmatch(r"[0-9]{4}", text) else _untyped(text.strip())


@lru_cache(maxsize=1_000)
def _reader(datatype: str) -> Callable[[str], Term]:
    """A date's type may be misspelt, as xsd:dateTimes, or be another vocabulary's."""
    is_date = re.search(r"(?i)date(?:time)?(?:s|stamp)?\Z", datatype)
    return _READERS.get(datatype, _some_date if is_date else _untyped)


_READERS: dict[str, Callable[[str], Term]] = {
    **{XSD + name: _number for name in (*_WHOLE, "decimal", "double", "float")},
    XSD + "date": lambda text: date.fromisoformat(text.strip()[:10]),
    XSD + "dateTime": lambda text: datetime.fromisoformat(text.strip()),
    XSD + "boolean": lambda text: {"1": "true", "0": "false"}.get(text, text),
}
