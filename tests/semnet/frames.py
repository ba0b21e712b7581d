"""A short way to write propositions."""

from semnet import Network


class Logic(Network):
    def __init__(self, **options):
        super().__init__(**options)
        self.x, self.y, self.z = self.variable(), self.variable(), self.variable()

    def isa(self, thing, kind):
        return self.unique({"member": thing, "class": kind})

    def rel(self, one, relation, other):
        return self.unique(agent=one, verb=relation, object=other)

    def no(self, proposition):
        return self.unique(min=0, max=0, arg=proposition)

    def both(self, *parts, **more):
        return self.mention(min=len(parts), max=len(parts), arg=parts, **more)

    def rule(self, variables, given, then):
        return self.build({"forall": variables, "&ant": given, "cq": then})

    def facts(self, *propositions):
        for proposition in propositions:
            self.tell(proposition)
        return propositions

    def transitive(self, verb):
        x, y, z, rel = self.x, self.y, self.z, self.rel
        return self.rule([x, y, z], [rel(x, verb, y), rel(y, verb, z)], rel(x, verb, z))

    def converse(self, verb, other, holds=True):
        then = self.rel(self.y, other, self.x)
        given = self.rel(self.x, verb, self.y)
        return self.rule([self.x, self.y], given, then if holds else self.no(then))

    def truth(self, proposition):
        return self.ask(proposition).truth

    def values(self, proposition, variable=None):
        return {answer[variable or self.x] for answer in self.ask(proposition).answers}
