"""Following a story, with common sense that is stated in English."""

from pathlib import Path

from gatn import Dialogue

HERE = Path(__file__).parent
STORY = """Acme hired Mary. She went to the office and picked up the key.
Then she walked to the garden. Globex hired her."""

with Dialogue() as dialogue:
    for path in (*sorted((HERE / "background").iterdir()), HERE / "hiring.txt"):
        dialogue.load(path)
    dialogue.tell(STORY)
    for question in ("Where is the key?", "Why?", "Who does Mary work for?"):
        print(f"> {question}\n{dialogue.ask(question)}")
