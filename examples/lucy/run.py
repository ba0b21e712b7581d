"""Tell a story, question it, and look at the network behind the answers."""

from pathlib import Path

from gatn import Dialogue

with Dialogue("lucy") as dialogue:
    dialogue.load(Path(__file__).with_name("story.txt"))
    for question in ("What was seen by Lucy?", "Will John have eaten an apple?", "Who is old?"):
        reply = dialogue.ask(question)
        print(f"{question}\n  {reply.text}")
        for node in reply.nodes:
            print(f"  {node}: {dialogue.network.arcs(node)}")
