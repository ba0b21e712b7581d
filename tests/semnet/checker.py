"""A proof checker that shares no code with the reasoner. It reads rules from the network.

A step by a rule is valid if, for some values of the variables, the rule would be false were the
premises true and the conclusion not. Each premise must occur in that instance of the rule.
"""

from itertools import product


def literal_of(step):
    return step.holds, frozenset(step.arcs)


def faults(net, proof, individuals, fails, may_suppose=None):
    """The steps that do not follow. `fails` says whether a literal has no proof."""
    found = []
    for step in proof.steps:
        holds, arcs = literal_of(step)
        if step.presumed:
            is_valid = not step.premises and fails((not holds, arcs))
        elif step.supposed:
            is_valid = not step.premises and (holds, arcs) == may_suppose
        elif step.by is None:
            is_valid = step is proof or _is_about_subclasses(step)
        else:
            is_valid = net.believes(step.by) and _follows(net, step, individuals)
        found += [] if is_valid else [step]
    return found


def _is_about_subclasses(step):
    said = dict(step.arcs)
    links = [dict(one.arcs) for one in step.premises if "SUBCLASS" in dict(one.arcs) and one.holds]
    premises = [(one.holds, dict(one.arcs)) for one in step.premises]
    for link in links if len(premises) == 2 else ():
        lower, upper = link["SUBCLASS"], link["SUPERCLASS"]
        label = "CLASS" if "CLASS" in said else "SUPERCLASS"
        here, there = (upper, lower) if step.holds else (lower, upper)
        if said.get(label) == here and (step.holds, {**said, label: there}) in premises:
            return True
    return False


def _follows(net, step, individuals):
    premises = set(map(literal_of, step.premises))
    known = {*premises, (not step.holds, frozenset(step.arcs))}
    variables = net.follow(step.by, "forall")
    for chosen in product(individuals, repeat=len(variables)):
        met = set()
        is_false = _is(False, net, step.by, dict(zip(variables, chosen, strict=True)), known, met)
        if is_false and met >= {arcs for _, arcs in known}:
            return True
    return False


def _is(truth, net, node, values, known, met):
    """Whether the known literals give a node this truth value. `met` gathers its atoms."""
    arcs = net.arcs(node)

    def each(label, wanted):
        return [_is(wanted, net, part, values, known, met) for part in arcs[label]]

    if "CQ" in arcs:
        given, broken = each("&ANT", True), each("CQ", False)
        return not truth and all(given) and any(broken)
    if "ARG" in arcs:
        true, false = sum(each("ARG", True)), sum(each("ARG", False))
        (least,), (most,), size = arcs["MIN"], arcs["MAX"], len(arcs["ARG"])
        if truth:
            return true >= least and size - false <= most
        return true > most or size - false < least
    if "PRESUMED" in arcs:
        return all([*each("PRESUMED", True), truth])
    atom = frozenset((label, values.get(end, end)) for label, ends in arcs.items() for end in ends)
    met.add(atom)
    return (truth, atom) in known
