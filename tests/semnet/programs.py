"""Seeded random networks, with questions that join, negate, compare and sum."""

import random

from .frames import Logic

CLASSES, VERBS = "CDEF", "pqrs"


class Program:
    def __init__(self, seed, world="open"):
        self.chance = chance = random.Random(seed)
        self.net = net = Logic(world=world)
        self.things = [net.base() for _ in range(chance.randint(3, 7))]
        for _ in range(chance.randint(8, 30)):
            net.believe(self.atom(self.things))
        for thing in self.things:
            for _ in range(chance.choice([0, 1, 1, 1, 2])):
                net.believe(self.age(thing, chance.choice([1, 2, 3, 4, 2.5, "old"])))
        for _ in range(chance.randint(0, 6)):
            self.add_rule()

    def age(self, thing, value):
        return self.net.unique({"member": value, "class": "age", "of": thing})

    def atom(self, terms):
        choice = self.chance.choice
        if choice([True, False, False]):
            return self.net.isa(choice(terms), choice(CLASSES))
        return self.net.rel(choice(terms), choice(VERBS), choice(terms))

    def add_rule(self):
        net, choice = self.net, self.chance.choice
        x, y, z = net.x, net.y, net.z
        match choice(["transitive", "tensed", "converse", "rename", "join", "subclass", "unless"]):
            case "transitive":
                net.transitive(choice(VERBS))
            case "tensed":
                verb = choice(VERBS)
                then = net.unique(agent=x, verb=verb, object=z, tense="present")
                net.rule([x, y, z], [net.rel(x, verb, y), net.rel(y, verb, z)], then)
            case "converse":
                net.converse(choice(VERBS), choice(VERBS))
            case "rename":
                net.rule([x, y], net.rel(x, choice(VERBS), y), net.rel(x, choice(VERBS), y))
            case "join":
                given = [net.rel(x, choice(VERBS), y), self.atom([x, y, z, self.things[0]])]
                net.rule([x, y, z], given, self.atom([x, y, self.things[1]]))
            case "subclass":
                net.rule([x], net.isa(x, choice(CLASSES)), net.isa(x, choice(CLASSES)))
            case "unless":
                exception = net.no(self.atom([x, y]))
                given = [
                    net.rel(x, choice(VERBS), y),
                    choice([exception, net.unique(presumed=exception)]),
                ]
                net.rule([x, y], given, self.atom([x, y]))

    def question(self):
        net, choice = self.net, self.chance.choice
        x, y, z, n, m = net.x, net.y, net.z, net.variable(), net.variable()
        first = net.rel(x, choice(VERBS), choice([y, y, x, self.things[0]]))
        other, number = self.atom([x, y, z, self.things[1]]), choice([0, 1, 2, 3])
        linked = net.rel(x, choice(VERBS), z)
        count = net.unique(count=z, where=linked)
        ages = net.both(linked, self.age(z, m), exists=z)
        summary = net.unique({choice(["sum", "average", "greatest", "least"]): m, "where": ages})
        return choice(
            [
                lambda: first,
                lambda: net.unique(agent=x, verb=choice(VERBS), object=y, tense="present"),
                lambda: self.atom(self.things),
                lambda: net.both(first, other),
                lambda: net.both(first, other, exists=[y, z]),
                lambda: net.both(first, net.mention(min=1, max=2, arg=[other, self.atom([x, y])])),
                lambda: net.both(first, net.no(self.atom([x, y]))),
                lambda: net.both(first, net.no(net.unique(equal=x, to=choice([y, *self.things])))),
                lambda: net.both(first, self.age(x, n), net.unique(less=number, more=n)),
                lambda: net.both(self.age(x, n), net.no(net.unique(less=n, more=number))),
                lambda: net.both(first, net.unique(equal=count, to=choice([n, number]))),
                lambda: net.both(first, net.unique(less=number, more=count)),
                lambda: net.both(first, net.unique(less=count, more=number)),
                lambda: net.both(first, net.unique(equal=n, to=summary)),
                lambda: net.unique(
                    equal=n, to=net.unique(count=x, where=net.both(first, exists=y))
                ),
            ]
        )()
