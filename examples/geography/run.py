"""Questions to a graph. The vocabulary says what "big", "run" and "live" mean in this domain."""

from pathlib import Path

from gatn import Dialogue

HERE = Path(__file__).parent
QUESTIONS = """what is the biggest state
what is the biggest city in norvik
how long is the silver river
which river runs through the most states
how many people live in the capital of sudmark
what is the total population of the states that border norvik
which states have no rivers
name the major cities"""

with Dialogue() as dialogue:
    for path in (HERE / "islands.ttl", *sorted((HERE / "vocabulary").iterdir())):
        dialogue.load(path)
    for question in QUESTIONS.splitlines():
        print(f"> {question}\n{dialogue.ask(question)}")
    print(dialogue.describe("Ostrey"))
