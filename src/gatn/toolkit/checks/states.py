"""States that no path comes to, and states that no path leaves by a POP."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from gatn.engine.recursion import reachable
from gatn.errors import did_you_mean
from gatn.grammar.model import Step, expression_of
from gatn.lisp.expressions import Access, Call, Series
from gatn.toolkit.checks.finding import Finding
from gatn.toolkit.checks.loading import Loaded
from gatn.toolkit.reflection import constants, is_computed, is_foreign, target_of


def unreachable(
    grammar: Loaded, entries: Sequence[str], quoted: Iterable[str]
) -> Iterator[Finding]:
    """`quoted` are the words that a computed target could come from, besides the arcs' own."""
    states = grammar.model.states
    roots = [*entries, *grammar.lost.get(None, ())]
    if any(map(_could_go_anywhere, grammar.model.steps())):
        roots += [*quoted, *constants(grammar.model.steps())]

    def following(name: str) -> Iterable[str]:
        steps = [step for arc in states[name].arcs for step in arc.steps]
        shown = constants(filter(is_computed, steps))
        return states.keys() & {*_targets(steps), *shown, *grammar.lost.get(name, ())}

    reached = reachable(states.keys() & roots, following)
    for state in states.values():
        if state.place and state.name not in reached and (state.arcs or grammar.forms):
            message = (
                f"no path from {entries[0]} comes to the state {state.name}. Add an arc to it, "
                "remove it or, if parsing starts there, name it with --start."
            )
            yield Finding(message, state.place)


def dead_ends(grammar: Loaded) -> Iterator[Finding]:
    """A state is not blamed for pushing to a network that is reported itself."""
    states = grammar.model.states
    named = set(_targets(grammar.model.steps()))
    excused = {*(named - states.keys()), *filter(None, grammar.lost)}
    if not grammar.forms:
        excused |= {name for name, state in states.items() if not state.arcs}
    own = {n: [_targets(arc.steps[-1:]) for arc in state.arcs] for n, state in states.items()}
    stuck = states.keys() - satisfiable(own, excused)
    every = {n: [_targets(arc.steps) for arc in state.arcs] for n, state in states.items()}
    endless = states.keys() - satisfiable(every, excused | stuck)
    for name, state in states.items():
        if state.place and name in stuck:
            cause = "cannot reach a POP" if state.arcs else "has no arcs, so it cannot reach a POP"
            advice = "Give it a POP arc, or an arc to a state that has one."
            yield Finding(f"the state {name} {cause}. {advice}", state.place)
        elif state.place and name in endless:
            message = (
                f"the state {name} cannot reach a POP: each way on leads into a recursion that "
                "never ends. Give that recursion a way out."
            )
            yield Finding(message, state.place)


def without_rules(grammar: Loaded) -> Iterator[Finding]:
    """In a context-free grammar, the nonterminals that are used but never defined."""
    states = grammar.model.states.values()
    defined = [state.name for state in states if state.place and state.arcs]
    for state in states:
        if not state.arcs:
            advice = did_you_mean(state.name, defined) or " Add one or, for a word, use quotes."
            message = f"{state.name} has no rules, so no rule that uses it applies.{advice}"
            yield Finding(message, state.place, is_warning=True)


def satisfiable(ways: Mapping[str, Sequence[Iterable[str]]], given: Iterable[str] = ()) -> set[str]:
    """The names that have a way whose every need is given, or is satisfiable in its turn."""
    users = defaultdict(list)
    pending = list(given)
    for name, alternatives in ways.items():
        for needs in map(set, alternatives):
            pending += [] if needs else [name]
            for need in needs:
                users[need].append((name, needs))
    found = set(pending)
    while pending:
        for name, needs in users.pop(met := pending.pop(), ()):
            needs.remove(met)
            if not needs and name not in found:
                found.add(name)
                pending.append(name)
    return found


def _could_go_anywhere(step: Step) -> bool:
    """A dialect that computes a target for its own ends quotes the states that it may be."""
    if not is_computed(step):
        return False
    expr = expression_of(step)
    call = expr.parts[-1] if isinstance(expr, Series) else expr
    function = call.primitive if isinstance(call, Call) else None
    return not (function and is_foreign(function) and function.access is Access.CONFIGURATION)


def _targets(steps: Iterable[Step]) -> list[str]:
    return [target for target in map(target_of, steps) if target is not None]
