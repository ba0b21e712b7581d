"""A made-up company as N-Triples, for the benchmarks of loading and of questions."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from random import Random

NAMESPACE = "http://example.org/"
EMPLOYEES, DEPARTMENTS, CITIES = 20_000, 100, 20
#: How many report to one manager. Employee 0 is the root, and n reports to (n - 1) // TEAM.
TEAM = 5

_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
_LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
_INTEGER = "<http://www.w3.org/2001/XMLSchema#integer>"
_GIVEN = ("Mira", "Tomas", "Ilse", "Anton", "Nadia", "Piet", "Greta", "Oskar", "Lena", "Viktor")


def employee_name(number: int) -> str:
    return f"{_GIVEN[number % len(_GIVEN)]} Ko{_syllables(number)}"


def department_name(number: int) -> str:
    return f"Xo{_syllables(number)}"


def city_name(number: int) -> str:
    return f"Zu{_syllables(number)}"


def write_employees(path: Path, employees: int = EMPLOYEES, seed: int = 0) -> Path:
    """Eight triples for an employee: a type, a label, `salary`, `age`, `worksIn` a Department,
    `reportsTo`, and `likes` twice on average. A Department is `locatedIn` a City.

    One employee alone likes the most. The things are e0, e1, ..., d0, ... and c0, ...
    """
    with path.open("w", encoding="utf-8") as file:
        for subject, predicate, value in _triples(employees, Random(seed)):
            file.write(f"{_iri(subject)} {predicate} {value} .\n")
    return path


def _triples(employees: int, random: Random) -> Iterator[tuple[str, str, str]]:
    for n in range(CITIES):
        yield from _thing(f"c{n}", "City", city_name(n))
    for n in range(DEPARTMENTS):
        yield from _thing(f"d{n}", "Department", department_name(n))
        yield f"d{n}", _iri("locatedIn"), _iri(f"c{n % CITIES}")
    fondest = random.randrange(employees)
    for n in range(employees):
        yield from _thing(one := f"e{n}", "Employee", employee_name(n))
        yield one, _iri("salary"), f'"{random.randrange(30_000, 150_000)}"^^{_INTEGER}'
        yield one, _iri("age"), f'"{random.randrange(20, 66)}"^^{_INTEGER}'
        yield one, _iri("worksIn"), _iri(f"d{random.randrange(DEPARTMENTS)}")
        if n:
            yield one, _iri("reportsTo"), _iri(f"e{(n - 1) // TEAM}")
        liked = min(9 if n == fondest else random.randint(1, 3), employees - 1)
        for step in random.sample(range(1, employees), liked):
            yield one, _iri("likes"), _iri(f"e{(n + step) % employees}")


def _thing(local: str, kind: str, label: str) -> Iterator[tuple[str, str, str]]:
    yield local, _TYPE, _iri(kind)
    yield local, _LABEL, f'"{label}"'


def _iri(local: str) -> str:
    return f"<{NAMESPACE}{local}>"


def _syllables(number: int) -> str:
    return "".join("bdfgklmnrv"[int(digit)] + "a" for digit in str(number))
