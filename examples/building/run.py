"""A small rule base: the rules of a block of flats, and who lives there."""

from pathlib import Path

from gatn import Dialogue

HERE = Path(__file__).parent
QUESTIONS = (
    *("Who may use the garage?", "Why?", "Who must pay a deposit?", "Who needs a licence?"),
    *("Must Tom Okafor meet the manager?", "Why?", "May Piet vote?", "Why?"),
    "May Mrs. Lindqvist use the garage?",
)

with Dialogue() as building:
    building.load(HERE / "rules.txt")
    building.load(HERE / "residents.txt")
    for question in QUESTIONS:
        print(f"> {question}\n{building.ask(question)}")
