"""Question an RDF graph, tell it a rule, and save it with what was told."""

import tempfile
from pathlib import Path

from gatn import Dialogue

with Dialogue() as dialogue, tempfile.TemporaryDirectory() as folder:
    dialogue.load(Path(__file__).with_name("observatory.ttl"))
    for sentence in (
        "Which telescopes are located in Mount Kell?",
        "Is Old Brass a reflector?",
        "Who works with Ines Varga?",
        "If an astronomer uses a refractor then she is patient.",
        "Who is patient?",
        "Tomas Reyes built Scout.",
    ):
        print(f"> {sentence}\n{dialogue.respond(sentence)}")
    dialogue.save(saved := Path(folder, "observatory.ttl"))
    with Dialogue() as later:
        later.load(saved)
        print(f"> Who built Scout?\n{later.ask('Who built Scout?')}")
