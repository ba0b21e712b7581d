"""Relations that rules make transitive, symmetric or the inverse of others, as property paths."""

from __future__ import annotations

from semnet.nodes import Pairs, Term
from semnet.rdf.endpoint.client import spelt
from semnet.rdf.endpoint.groups import Setting, unified
from semnet.rdf.frames import OBJECT, SUBJECT
from semnet.reasoning.clauses import Prove
from semnet.reasoning.goals import pairings
from semnet.reasoning.relations import Chain, Local


def path_of(setting: Setting, arcs: Pairs, start: str, end: str) -> str | None:
    """The path between two labels, if such rules, and no others, conclude it in a circle."""
    x, y = Local(), Local()
    general = tuple([(label, {start: x, end: y}.get(label, term)) for label, term in arcs])
    if not (found := _renamings(setting, general, x, y)) or not found[2]:
        return None
    ways, transitive, _ = found
    for relation in transitive:
        if steps := (_renamings(setting, relation, x, y) or found)[0]:
            ways = [*[one for one in ways if one not in steps], f"({'|'.join(steps)})+"]
    return "|".join(ways)


def _renamings(
    setting: Setting, arcs: Pairs, x: Term, y: Term
) -> tuple[list[str], list[Pairs], bool] | None:
    """The properties that give a relation, the transitive ones met, and if it circles."""
    ways, transitive, relations, is_circular = [], [], [arcs], False
    for relation in relations:  # it grows
        for iri, _, roles, also in setting.frames(relation):
            if also or {roles.get(SUBJECT), roles.get(OBJECT)} != {x, y}:
                return None
            ways.append(spelt(iri) if roles[SUBJECT] is x else f"^{spelt(iri)}")
        for clause in setting.clauses(relation):
            for pairing in pairings(True, relation, clause.arcs):
                if not (fit := unified(pairing, lambda term: type(term) is Local)):
                    continue
                given = clause.body[0] if clause.form and not fit[1] else None
                if not (isinstance(given, Prove) and given.holds and len(fit[0]) == 2):
                    return None
                # A chain's own relation is its conclusion, which may have more arcs.
                is_chain = isinstance(clause.form, Chain)
                other = tuple(
                    [
                        (at, fit[0].get(end, end))
                        for at, end in (clause.arcs if is_chain else given.arcs)
                    ]
                )
                transitive += [other] * (is_chain and other not in transitive)
                is_circular = is_circular or is_chain or other in relations
                relations += [other] * (other not in relations)
    return list(dict.fromkeys(ways)), transitive, is_circular
