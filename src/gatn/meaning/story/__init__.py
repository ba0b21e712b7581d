"""Change over time. docs/stories.md has what a user can say.

states   which propositions are states that can change
steps    the story itself: a chain of steps, which can be undone
change   taking in a statement that may begin and end states
amounts  what is left when some things are parted with
past     questions about earlier states, and about the order of events
"""
