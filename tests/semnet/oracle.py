"""Random programs, and what follows from them by the slowest method: ground everything, and loop.

A literal is (holds, arcs). In its arcs, 0 to 2 are variables and "a" to "d" are individuals.
"""

from itertools import combinations, product
from typing import NamedTuple

CLASSES, RELATIONS, VARIABLES = ("C", "D", "E"), ("P", "Q"), (0, 1, 2)


def member(x, kind):
    return True, frozenset({("MEMBER", x), ("CLASS", kind)})


def related(x, relation, y):
    return True, frozenset({("A", x), ("R", relation), ("B", y)})


def subclass(lower, upper):
    return True, frozenset({("SUBCLASS", lower), ("SUPERCLASS", upper)})


def no(literal):
    return not literal[0], literal[1]


class Rule(NamedTuple):
    given: tuple
    then: tuple
    presumed: tuple = ()


class Choice(NamedTuple):
    least: int
    most: int
    parts: tuple


class Clause(NamedTuple):
    head: tuple
    body: tuple = ()
    presumed: tuple = ()
    is_direct: bool = True


def random_program(chance, people):
    """Facts, rules and choices. Some programs are mostly about transitive relations."""
    denying, is_relational = chance.choice([0, 0.15, 0.4]), chance.random() < 0.5

    def literal(terms):
        x, y = chance.choice(terms), chance.choice(terms)
        if chance.random() < (0.85 if is_relational else 0.3):
            atom = related(x, chance.choice(RELATIONS), y)
        else:
            atom = member(x, chance.choice(CLASSES))
        return no(atom) if chance.random() < denying else atom

    def some(counts, terms):
        return tuple(dict.fromkeys(literal(terms) for _ in range(chance.choice(counts))))

    def property_of_a_relation():
        p, q, (x, y, z) = *chance.choices(RELATIONS, k=2), chance.sample(VARIABLES, 3)
        link = related(x, p, y)
        return chance.choice(
            [
                *[[Rule((link, related(y, p, z)), (related(x, p, z),))]] * 4,
                [Rule((related(y, p, z), link), (related(x, p, z),))],
                [Rule((link,), (related(y, q, x),))],
                [Rule((link,), (related(y, q, x),)), Rule((related(y, q, x),), (link,))],
                [Rule((link,), (related(x, q, y),))],
                [Rule((link,), (no(related(y, q, x)),))],
                [Rule((link,), (no(related(x, q, y)),))],
                [Choice(0, 0, (related(x, p, x),))],
            ]
        )

    program = list(some(range(1, 8), people))
    program += [subclass(*chance.sample(CLASSES, 2)) for _ in range(chance.choice([0, 0, 1, 3]))]
    for _ in range(chance.randint(2, 5) if is_relational else 0):
        program += property_of_a_relation()
    for _ in range(chance.randint(0, 1) if is_relational else chance.randint(1, 6)):
        terms = [*VARIABLES[: chance.randint(1, 3)] * 3, *people[:2]]
        if chance.random() < 0.2:
            parts = some([2, 3], chance.choice([terms, people]))
            least = chance.randint(0, len(parts) - 1)
            program.append(Choice(least, chance.randint(least, len(parts)), parts))
        else:
            presumed = some([0, 0, 0, 0, 0, 1], terms)
            program.append(Rule(some([1, 1, 2, 3], terms), some([1, 1, 2], terms), presumed))
    return program


def literals_of(statement):
    if isinstance(statement, Rule):
        return (*statement.given, *statement.then, *statement.presumed)
    return statement.parts if isinstance(statement, Choice) else (statement,)


def variables_of(statement):
    return sorted({t for _, arcs in literals_of(statement) for _, t in arcs if t in VARIABLES})


def filled(literal, values):
    return literal[0], frozenset((label, values.get(term, term)) for label, term in literal[1])


def demands(choice):
    """A choice as two claims that at least so many of some literals are true."""
    least, most, parts = choice
    return (least, parts), (len(parts) - most, tuple(map(no, parts)))


def clauses_of(statement):
    if isinstance(statement, Rule):
        given, then, presumed = statement
        for head in then:
            yield Clause(head, given, presumed)
            for one in given:
                others = [other for other in given if other != one]
                yield Clause(no(one), (no(head), *others), presumed, False)
    elif isinstance(statement, Choice):
        for needed, parts in demands(statement):
            for one in parts:
                others = [no(other) for other in parts if other != one]
                for ruled_out in combinations(others, len(parts) - needed):
                    yield Clause(one, ruled_out)
    else:
        yield Clause(statement)


def grounded(program, people):
    for statement in program:
        variables = variables_of(statement)
        for chosen in product(people, repeat=len(variables)):
            values = dict(zip(variables, chosen, strict=True))
            for head, body, presumed, is_direct in clauses_of(statement):
                parts = [tuple(filled(one, values) for one in some) for some in (body, presumed)]
                yield Clause(filled(head, values), *parts, is_direct)
    for a, b in product(CLASSES, repeat=2):
        yield from (Clause(subclass(a, c), (subclass(a, b), subclass(b, c))) for c in CLASSES)
        for x in people:
            yield Clause(member(x, b), (member(x, a), subclass(a, b)))
            yield Clause(no(member(x, a)), (no(member(x, b)), subclass(a, b)), (), False)


def fixpoint(clauses, provable, is_closed):
    """What follows if exactly the literals outside `provable` fail."""
    found = set()

    def is_met(literal):
        return literal in found or (is_closed and not literal[0] and no(literal) not in provable)

    usable = [one for one in clauses if provable.isdisjoint(map(no, one.presumed))]
    while new := {one.head for one in usable if all(map(is_met, one.body))} - found:
        found |= new
    return found


def well_founded(clauses, is_closed):
    """What is true, and what is true or undefined: Van Gelder's alternating fixpoint."""
    true = set()
    while True:
        possible = fixpoint(clauses, true, is_closed)
        if (more := fixpoint(clauses, possible, is_closed)) == true:
            return true, possible
        true = more


class Oracle:
    def __init__(self, program, people, is_closed):
        self.is_closed = is_closed
        self.clauses = list(grounded(program, people))
        direct = [clause for clause in self.clauses if clause.is_direct]
        self.true, self.possible = well_founded(direct if is_closed else self.clauses, is_closed)
        self.direct = fixpoint(direct, self.possible, is_closed)
        self.has_or = any(
            0 < needed < len(parts) and sum(holds for holds, _ in parts) > 1
            for statement in program
            if isinstance(statement, Choice)
            for needed, parts in demands(statement)
        )

    def follows(self, literal):
        has_failed = self.is_closed and not literal[0] and no(literal) not in self.possible
        return has_failed or literal in self.true

    def sides(self, literal):
        """Whether the first kind of proof that says anything is for it, and against it."""
        if self.is_closed:
            sides = self.follows(literal), no(literal) in self.true
            is_undefined = literal in self.possible or not literal[0]
            if any(sides) or not is_undefined:
                return sides if any(sides) else (False, True)
        else:
            for known in (self.direct, self.true):
                if any(sides := (literal in known, no(literal) in known)):
                    return sides
        return self._by_cases(literal), self._by_cases(no(literal))

    def _by_cases(self, literal):
        clauses = [*self.clauses, Clause(no(literal))]
        return self.has_or and literal in well_founded(clauses, False)[0]
