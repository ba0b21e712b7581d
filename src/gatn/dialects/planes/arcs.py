"""Each arc of section 3.2 as steps. An arc is built from its end, as a form may split it in two."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from gatn.dialects.loader import Loader, type_of_arc
from gatn.dialects.planes import control, levels, marks, phrases, words
from gatn.dialects.planes.flow import Flow
from gatn.dialects.planes.forms import keys
from gatn.dialects.shapiro import names
from gatn.grammar.forms import registers
from gatn.grammar.forms.hold import held_places, release
from gatn.grammar.forms.registers import VALUE, set_star
from gatn.grammar.forms.words import unquoted
from gatn.grammar.model import Advance, Category, Do, Each, Goto, Match, Push, Step
from gatn.lisp.expressions import Access, Call, Cond, Const, Expr, Series
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import arguments_of
from gatn.lisp.values import T

_MATCHED_WORD = (Advance(),)
_ANY_WORD = (Match(), Advance())
_SEEING = (Access.INPUT, Access.CONFIGURATION)
_BLIND_TO_INPUT = (registers.get_register, registers.set_register, registers.lift_register)


class Parts(NamedTuple):
    """(type head test action...)"""

    head: Syntax
    test: Syntax | None
    actions: list[Syntax]


@dataclass
class ArcBuilder:
    """Lowers one arc of a state."""

    loader: Loader
    flow: Flow
    state: str
    #: Every test and action that has been lowered.
    expressions: list[Expr]
    #: Inside an AND, the state that has the sub-arcs after this one.
    sequel: str | None = None

    def steps(self, form: Syntax) -> list[Step]:
        """The arc, after a mark if something in it can fail from the whole arc."""
        return self.marked(form, self.unmarked(form))

    def marked(self, form: Syntax, steps: list[Step]) -> list[Step]:
        if "ARC" in self.flow.uses(self.expressions).names(control.fail, ["ARC"]):
            return [mark_of(form), *steps]
        return steps

    def unmarked(self, form: Syntax) -> list[Step]:
        kind = type_of_arc(form, [*self.types, "AND"])
        if kind == "AND":
            return self.and_arc(form)
        if self.sequel and kind in ("POP", "POP!", "TO", "JUMP", "FAIL"):
            raise form.error(f"a {form.head} arc can only be the last in an AND")
        return self.types[kind](self, form, parts_of(form))

    # Arcs that test the current word

    def wrd_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        return [Match(keys(arc.head)), *self.body(arc, _MATCHED_WORD)]

    def cat_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        return [Category(names(arc.head, "a category")), *self.body(arc, _MATCHED_WORD)]

    def root_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        senses = Each(Call(words.senses_with_root, (Const(keys(arc.head)),)))
        taking = Do(Call(words.take_sense, (VALUE,)))
        return [Match(), senses, taking, *self.body(arc, _MATCHED_WORD)]

    def phrase_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        """A state for each word. Only an arc that looks at the input goes back to the first."""
        forms = [one for one in (arc.test, *arc.actions) if one and one.head != "TO"]
        uses = self.flow.uses(self.loader.scope.lower_each(forms))
        looks = any(p.access in _SEEING for p in uses.calls if p not in _BLIND_TO_INPUT)
        turn = [Do(Call(phrases.go_to_other_end))] * looks
        steps = [*turn, *self.body(arc, turn)]
        for element in reversed(phrases.elements(unquoted(arc.head))):
            rest = Goto(self.flow.state("rest of phrase", steps))
            steps = [*element.steps(), Advance(), rest]
            if element.optional:
                steps = [Goto(self.flow.state("optional word", steps, [rest]))]
        return [*[Do(Call(phrases.note_this_end))] * looks, *steps]

    def tst_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        return self.body(arc, _ANY_WORD)

    # Arcs that take a constituent, after which TO has no word to pass over

    def push_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        before, after = [], []
        actions = iter(arc.actions)
        for action in actions:
            if action.symbol == "!":
                before.append(next(actions, action))
            elif action.head in ("SENDR", "!"):
                before += action.items[1:] if action.head == "!" else [action]
            else:
                after.append(action)
        rest = self.body(Parts(arc.head, None, after), ())
        push = [Push(self.state_named(arc.head)), Do(Call(set_star, (VALUE,))), *rest]
        return self.acting(arc.test, before, push, _ANY_WORD)

    def vir_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        head = unquoted(arc.head)
        limited = len(head.items) == 2 and type(head.value[1]) in (int, float)
        places = Call(
            held_places, (Const(names(head.items[0] if limited else head, "a category")),)
        )
        if limited:
            if type(head.value[1]) is float or head.value[1] < 0:
                raise head.items[1].error("a VIR arc's level is a whole number from 0 up")
            places = Call(levels.held_within, (places, Const(head.value[1])))
        item = Call(release, (Call(levels.take_features, (VALUE,)),))
        return [Each(places), Do(Call(set_star, (item,))), *self.body(arc, ())]

    # Arcs that are their own destination

    def to_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        end: list[Step] = [Advance(), Goto(self.state_named(arc.head))]
        return [Match(), *self.acting(arc.test, arc.actions, end, _MATCHED_WORD)]

    def jump_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        return self.acting(arc.test, arc.actions, [Goto(self.state_named(arc.head))], _ANY_WORD)

    def pop_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        end = self.flow.pop(self.lower(arc.head), final=form.head == "POP!")
        return self.acting(arc.test, arc.actions, end, _ANY_WORD)

    def fail_arc(self, form: Syntax, arc: Parts) -> list[Step]:
        failure = Syntax("list", form.value[:2], form.place, form.items[:2])
        return self.body(arc._replace(actions=[*arc.actions, failure]), _ANY_WORD)

    types: ClassVar[Mapping[str, Callable[[ArcBuilder, Syntax, Parts], list[Step]]]] = {
        **{"WRD": wrd_arc, "CAT": cat_arc, "ROOT": root_arc, "PHRASE": phrase_arc},
        **{"PUSH": push_arc, "POP": pop_arc, "POP!": pop_arc, "VIR": vir_arc},
        **{"TO": to_arc, "JUMP": jump_arc, "FAIL": fail_arc, "TST": tst_arc, "DO": tst_arc},
    }

    def and_arc(self, form: Syntax) -> list[Step]:
        """(AND arc...). A bare (TO state) at the end is the destination, as in the paper."""
        *earlier, last = arguments_of(form, 1)
        sequel = self.sequel
        if earlier and last.head == "TO" and len(last.items) == 2 and not sequel:
            self.sequel = self.state_named(last.items[1])
            last = earlier.pop()
        steps = self.unmarked(last)
        for part in reversed(earlier):
            self.sequel = self.flow.state("rest of AND", steps)
            steps = self.unmarked(part)
        self.sequel = sequel
        return steps

    def do_arc(self, form: Syntax, later_arcs: str) -> list[Step]:
        """A DO with no destination: the state's later arcs are tried, with what it has done."""
        arc, onward = parts_of(form), Goto(later_arcs)
        test = self.lower(arc.test) if arc.test else Const(T)
        doing = Cond(((test, Series((*map(self.lower, arc.actions), Const(T)))),))
        if not self.flow.can_leave(doing):
            return [Do(doing), onward]
        flag, raising = self.flow.flag()
        steps = self.marked(form, self.flow.test(doing, [raising, onward], _ANY_WORD))
        return self.flow.otherwise(steps, [onward], flag)

    # The parts of an arc

    def body(self, arc: Parts, consume: Sequence[Step]) -> list[Step]:
        """The test, the actions and the destination. With none, the arc loops back."""
        actions, last = arc.actions, arc.actions[-1] if arc.actions else None
        end: list[Step]
        if last and last.head in ("TO", "JUMP"):
            if self.sequel:
                raise last.error("only the last arc in an AND has a destination")
            target = Goto(self.state_named(arguments_of(last, 1, 1)[0]))
            actions, end = actions[:-1], [*consume, target] if last.head == "TO" else [target]
        elif self.sequel:
            end = [*consume, Goto(self.sequel)]
        elif (last and last.head == "FAIL") or self.transfers(arc):
            end = [Goto(self.flow.dead_end())]
        else:
            end = [*consume, Goto(self.state)]
        return self.acting(arc.test, actions, end, consume)

    def transfers(self, arc: Parts) -> bool:
        forms = [one for one in (arc.test, *arc.actions) if one]
        return self.flow.uses(self.loader.scope.lower_each(forms)).transfers

    def acting(
        self,
        test: Syntax | None,
        actions: Sequence[Syntax],
        then: list[Step],
        consume: Sequence[Step],
    ) -> list[Step]:
        condition = self.lower(test) if test and test.symbol != T else None
        for action in actions:
            if action.kind != "list":
                raise action.error(f"expected an action, such as (SETR NP *), not {action.value}")
        for expr in reversed(list(map(self.lower, actions))):
            then = self.flow.action(expr, then, consume)
        return self.flow.test(condition, then, consume) if condition else then

    def lower(self, form: Syntax) -> Expr:
        self.expressions.append(self.loader.scope.lower(form))
        return self.expressions[-1]

    def state_named(self, form: Syntax) -> str:
        return self.loader.state_name(unquoted(form))


def parts_of(form: Syntax) -> Parts:
    """The test may be left out if nothing but a destination follows."""
    head, *rest = arguments_of(form, 1)
    if not rest or (len(rest) == 1 and rest[0].head in ("TO", "JUMP")):
        return Parts(head, None, rest)
    return Parts(head, rest[0], rest[1:])


def falls_through(form: Syntax) -> bool:
    """Whether it is a DO arc with no destination."""
    return form.head == "DO" and (len(form.items) < 3 or form.items[-1].head not in ("TO", "JUMP"))


def mark_of(form: Syntax) -> Step:
    return Do(Call(marks.note_arc, (Const(form.value),)))
