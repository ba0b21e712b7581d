"""A SNePS 2 grammar in a dialogue: what its successful path prints is the reply."""

from pathlib import Path

from gatn import Dialogue

LINES = ("Ada owns a kite.", "Mary Ann owns a kite.", "Who owns a kite?", "Who owns a mouse?")

with Dialogue(Path(__file__).with_name("owners.atn")) as dialogue:
    for line in LINES:
        reply = dialogue.respond(line)
        print(f"{line}\n  {reply.kind}: {reply.text}")
