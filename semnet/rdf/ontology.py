"""The axioms of RDFS and OWL 2 RL, as rules.

A restriction is a class with a frame of its own, so that an axiom about it can be said even where
nothing follows from it. No rule makes up an individual or concludes an "or".
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import prod
from typing import Any

from semnet.nodes import Node, Pairs, Term
from semnet.rdf.expressions import (
    NOTHING,
    THING,
    UNKNOWN,
    Expression,
    Role,
    definition,
    expression,
    narrower_restrictions,
    role_of,
)
from semnet.rdf.frames import Frame, Restriction
from semnet.rdf.mapping import Mapping
from semnet.rdf.outline import is_built_in
from semnet.rdf.terms import OWL, RDF, RDFS, TYPE, RdfTerm, is_blank, local_name

_MOST_ALTERNATIVES = 1_000
_DEFINING = ("intersectionOf", "unionOf", "disjointUnionOf", "oneOf", "complementOf", "onProperty")
_CLASSES = (OWL + "Class", RDFS + "Class")
_PROPERTIES = (OWL + "ObjectProperty", OWL + "DatatypeProperty", RDF + "Property")


class Ontology:
    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._outline = mapping.outline
        self._same = mapping.words.same.filled
        self._inclusions: list[tuple[Expression, Expression]] = []
        self._subroles: list[tuple[Role, Role]] = []
        self._explained: set[tuple[Expression, bool]] = set()
        #: The rules of the axiom in hand, and whether they say all that it does.
        self._made: list[Node] = []
        self._is_whole = True
        #: How many axioms are not used in full.
        self.unused = 0

    def rules(self) -> dict[int, list[Node]]:
        """Believe the rules. The result has those of each axiom, by the position of its triple."""
        found: dict[int, list[Node]] = {}
        for at in self._outline.axioms:
            subject, predicate, value = self._outline.triples[at]
            self._made, self._is_whole = [], True
            if predicate == TYPE and is_blank(value):
                self._conclude([], self._class(value), self._mapping.term(subject))
            elif predicate == TYPE and isinstance(value, str):
                self._declaration(subject, value)
            elif predicate.startswith((OWL, RDFS)) and not is_built_in(subject):
                self._class_axiom(subject, local_name(predicate), value)
                self._property_axiom(subject, local_name(predicate), value)
                self._assertion(subject, local_name(predicate), value)
            found[at] = self._made
            self.unused += not self._is_whole
        x = self._variable("X")
        for one, wider in narrower_restrictions(self._inclusions, self._subroles):
            self._grant([self._frame(one).filled(x)], self._frame(wider).filled(x))
        return found

    # Axioms

    def _class_axiom(self, subject: str, name: str, value: RdfTerm) -> None:
        if name in ("subClassOf", "equivalentClass", "disjointWith"):
            one, other = self._class(subject), self._class(value)
            self._include(one, Expression("not", (other,)) if name == "disjointWith" else other)
            if name == "equivalentClass":
                self._include(other, one)
        elif name in _DEFINING and not is_blank(subject):
            one, other = self._class(subject), definition(self._outline, subject)
            self._include(one, other)
            self._include(other, one)
            if name == "disjointUnionOf":
                self._disjoint(other.parts)
        elif name == "hasKey":
            x, y = self._variable("X"), self._variable("Y")
            roles = self._roles(self._outline.items(value))
            keys = [(role, self._variable(f"K{at}")) for at, role in enumerate(roles, 1)]
            shared = [self._link(role, one, key) for role, key in keys for one in (x, y)]
            for way in self._ways_for_both(self._class(subject), x, y) if keys else ():
                self._equate([*way, *shared], x, y)

    def _property_axiom(self, subject: str, name: str, value: RdfTerm) -> None:
        if name not in _ON_PROPERTIES or (name == "inverseOf" and is_blank(subject)):
            return
        if not (roles := self._roles([subject])):
            return
        x, y = self._variable("X"), self._variable("Y")
        mine = self._link(roles[0], x, y)
        if name in ("domain", "range"):
            self._conclude([mine], self._class(value), x if name == "domain" else y)
        elif name == "propertyChainAxiom":
            chain = self._roles(self._outline.items(value))
            between = [
                self._variable("Z" if len(chain) == 2 else f"Z{at}") for at in range(1, len(chain))
            ]
            links = list(map(self._link, chain, [x, *between], [*between, y]))
            self._rule(links, mine) if links else self._give_up()
        elif not is_built_in(value):
            for other in self._roles([value]):
                its = self._link(other, y, x) if name == "inverseOf" else self._link(other, x, y)
                self._rule([mine], self._denial(its) if name == "propertyDisjointWith" else its)
                if name in ("inverseOf", "equivalentProperty"):
                    self._rule([its], mine)
                if name in ("subPropertyOf", "equivalentProperty"):
                    self._subroles.append((roles[0], other))
                    self._subroles += [(other, roles[0])] * (name == "equivalentProperty")

    def _assertion(self, subject: str, name: str, value: RdfTerm) -> None:
        term = self._mapping.term
        if name in ("sameAs", "differentFrom") and subject not in self._outline.terms:
            same = self._same(term(subject), term(value))
            self._rule([], same if name == "sameAs" else self._denial(same))
        elif name == "sameAs":
            self._give_up()

    def _declaration(self, subject: str, kind: str) -> None:
        outline, term, name = self._outline, self._mapping.term, local_name(kind)
        members = outline.items(
            outline.value(subject, OWL + "members")
            or outline.value(subject, OWL + "distinctMembers")
        )
        if name == "AllDisjointClasses":
            self._disjoint(list(map(self._class, members)))
        elif name == "AllDisjointProperties":
            for one, other in combinations(members, 2):
                self._property_axiom(str(one), "propertyDisjointWith", other)
        elif name == "AllDifferent":
            # Things differ unless they are shown to be the same, so a long list loses little.
            for one, other in combinations(members if len(members) < 50 else self._give_up(), 2):
                self._grant([], self._denial(self._same(term(one), term(other))))
        elif name == "NegativePropertyAssertion":
            ends = ("sourceIndividual", "targetIndividual", "targetValue")
            found = [term(one) for end in ends for one in outline.values(subject, OWL + end)]
            for role in self._roles(outline.values(subject, OWL + "assertionProperty")):
                if len(found) == 2:
                    self._rule([], self._denial(self._link(role, *found)))
        elif is_blank(subject) or is_built_in(subject):
            return
        elif kind in (*_CLASSES, *_PROPERTIES):
            self._mapping.frame(subject, kind in _CLASSES)
        elif kind.startswith(OWL) and name.endswith("Property"):
            self._characteristic(Role(subject), name.removesuffix("Property"))

    def _characteristic(self, role: Role, name: str) -> None:
        if name in ("Annotation", "Ontology", "Deprecated"):
            return
        x, y, z = map(self._variable, "XYZ")
        link = self._link(role, x, y)
        if name == "Transitive":
            self._rule([link, self._link(role, y, z)], self._link(role, x, z))
        elif name in ("Symmetric", "Asymmetric"):
            back = self._link(role, y, x)
            self._rule([link], back if name == "Symmetric" else self._denial(back))
        elif name == "Irreflexive":
            self._rule([(("EQUAL", x), ("TO", y))], self._denial(link))
        elif name == "InverseFunctional":
            self._equate([link, self._link(role, z, y)], x, z)
        elif name != "Functional":
            self._give_up()
        elif not self._mapping.has_literals(role.iri):
            self._equate([link, self._link(role, x, z)], y, z)

    def _disjoint(self, classes: Sequence[Expression]) -> None:
        for one, other in combinations(classes, 2):
            self._include(one, Expression("not", (other,)))

    # Class expressions

    def _include(self, lower: Expression, upper: Expression) -> None:
        self._inclusions.append((lower, upper))
        lowers = lower.parts if lower.kind == "or" else (lower,)
        for given, then in product(lowers, upper.parts if upper.kind == "and" else (upper,)):
            noun = self._frame(given).noun if given.kind == "class" else ""
            x = self._mapping.variable("X", noun, bool(noun) and then.kind == "not")
            for way in self._ways(given, x):
                self._conclude(way, then, x) if way else self._give_up()

    def _ways(self, of: Expression, x: Term) -> list[list[Pairs]]:
        """The alternative sets of conditions on which something belongs to a class."""
        if of.kind == "or":
            return [way for part in of.parts for way in self._ways(part, x)]
        if of.kind in ("and", "thing"):
            parts = [self._ways(part, x) for part in of.parts]
            if prod(map(len, parts)) > _MOST_ALTERNATIVES:
                return self._give_up()
            return [[arcs for way in ways for arcs in way] for ways in product(*parts)]
        if of.kind == "one of":
            return [[(("EQUAL", x), ("TO", self._mapping.term(one)))] for one in of.terms]
        if of.kind in ("not", "unknown"):
            return self._give_up()
        self._explain(of, as_condition=True)
        return [[self._frame(of).filled(x)]]

    def _ways_for_both(self, of: Expression, x: Term, y: Term) -> Iterator[list[Pairs]]:
        return ([*one, *other] for one, other in product(self._ways(of, x), self._ways(of, y)))

    def _conclude(self, given: list[Pairs], of: Expression, x: Term) -> None:
        if of.kind in ("and", "thing"):
            for part in of.parts:
                self._conclude(given, part, x)
        elif of.kind == "not":
            for way in self._ways(of.parts[0], x):
                self._rule([*given, *way[:-1]], self._denial(way[-1])) if way else self._give_up()
        elif of == NOTHING and given:
            self._rule(given[:-1] or given, self._denial(given[-1]))
        elif of.kind in ("or", "one of", "unknown"):
            self._give_up()
        else:
            self._explain(of, as_condition=False)
            self._rule(given, self._frame(of).filled(x))

    def _explain(self, of: Expression, as_condition: bool) -> None:
        """The rules that lead to a restriction, or on from it."""
        if of.role is None:
            return
        is_limit = of.kind in ("at most", "exactly") and of.number < 2
        is_some = of.kind == "some" or (of.kind == "at least" and of.number == 1)
        if of.kind != "value" and not (is_some if as_condition else is_limit or of.kind == "only"):
            self._give_up()
            return
        if (of, as_condition) in self._explained:
            return
        self._explained.add((of, as_condition))
        outer, self._made = self._made, []
        x, y, z = map(self._variable, "XYZ")
        has, link = self._frame(of).filled(x), self._link(of.role, x, y)
        if of.kind == "value":
            link = self._link(of.role, x, self._mapping.term(of.terms[0]))
            self._rule([link], has) if as_condition else self._rule([has], link)
        elif of.kind == "some":
            for way in self._ways(of.parts[0], y):
                self._rule([link, *way], has)
        elif of.kind == "only":
            self._conclude([has, link], of.parts[0], y)
        elif of.kind == "at most" and of.number == 0:
            for way in self._ways(of.parts[0], y):
                self._rule([has, *way], self._denial(link))
        elif of.kind == "at most" and not self._mapping.has_literals(of.role.iri):
            for way in self._ways_for_both(of.parts[0], y, z):
                self._equate([has, link, self._link(of.role, x, z), *way], y, z)
        for rule in self._made:
            self._mapping.grant(rule)
        self._made = outer

    def _class(self, term: RdfTerm) -> Expression:
        if self._mapping.is_datatype(term) or (is_built_in(term) and term != OWL + "Nothing"):
            return THING
        return expression(self._outline, term)

    def _frame(self, of: Expression) -> Frame:
        if of.role is None:
            return self._mapping.frame(str(of.terms[0]), True)
        filler = self._phrase(of.parts[0] if of.parts else Expression("one of", (), of.terms))
        on = self._mapping.frame(of.role.iri)
        frame = self._mapping.words.restriction(
            Restriction(of.kind, on, of.role.is_inverse, filler, of.number)
        )
        self._mapping.vocabulary.define("", frame)
        return frame

    def _phrase(self, of: Expression) -> str:
        phrase = self._mapping.words.phrase
        if of.kind in ("and", "or", "not"):
            return phrase(of.kind, list(map(self._phrase, of.parts)))
        if of.kind == "one of":
            return phrase("or", list(map(self._mapping.term, of.terms)))
        if of.kind == "class" and self._mapping.is_datatype(of.terms[0]):
            return local_name(str(of.terms[0]))
        return "" if of == THING else "other" if of == UNKNOWN else phrase("and", [self._frame(of)])

    # Rules

    def _roles(self, terms: Sequence[RdfTerm]) -> list[Role]:
        roles = [role_of(self._outline, term) for term in terms]
        return [role for role in roles if role] if all(roles) else self._give_up()

    def _link(self, role: Role, x: Term, y: Term) -> Pairs:
        return self._mapping.frame(role.iri).filled(*((y, x) if role.is_inverse else (x, y)))

    def _variable(self, letter: str) -> Node:
        return self._mapping.variable(letter)

    def _denial(self, arcs: Pairs) -> Pairs:
        return self._mapping.denial(arcs)

    def _equate(self, given: list[Pairs], x: Term, y: Term) -> None:
        self._rule([*given, self._denial((("EQUAL", x), ("TO", y)))], self._same(x, y))

    def _rule(self, given: list[Pairs], conclusion: Pairs) -> None:
        # hasFather and isFatherOf have one frame, so that they are inverses goes without saying.
        if conclusion not in given:
            self._made.append(self._mapping.rule(given, conclusion))

    def _grant(self, given: list[Pairs], conclusion: Pairs) -> None:
        self._mapping.grant(self._mapping.rule(given, conclusion))

    def _give_up(self) -> list[Any]:
        self._is_whole = False
        return []


_ON_PROPERTIES = (
    *("domain", "range", "subPropertyOf", "equivalentProperty", "inverseOf"),
    *("propertyDisjointWith", "propertyChainAxiom"),
)
