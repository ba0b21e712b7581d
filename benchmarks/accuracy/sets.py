"""How each public set is played."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from benchmarks.accuracy.scoring import REFUSED, RIGHT, WRONG, judge
from gatn import Dialogue, GatnError

ROOT = Path(__file__).resolve().parents[2]


class Outcome(NamedTuple):
    row: str
    result: str
    detail: str


class Data(NamedTuple):
    folder: Path
    #: Above 1, a fixed sample.
    every: int = 1

    def items(self, name: str) -> list[dict[str, Any]]:
        """Each group is sampled by itself, so that no task is left out."""
        groups: dict[str | None, list[dict[str, Any]]] = {}
        for line in (self.folder / f"{name}.jsonl").read_text(encoding="utf-8").splitlines():
            item = json.loads(line)
            groups.setdefault(item.get("group"), []).append(item)
        return [item for group in groups.values() for item in group[:: self.every]]


def play(dialogue: Dialogue, story: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The result of each question. It is refused if anything before it was."""
    trouble = ""
    for turn in story["turns"]:
        try:
            if "tell" in turn:
                dialogue.tell(turn["tell"])
            elif trouble:
                yield REFUSED, trouble
            else:
                reply = dialogue.ask(turn["ask"])
                detail = f"{story['id']}: {turn} -> {reply.truth} {reply.answers} {reply.text}"
                yield judge(reply, turn), detail
        except GatnError as error:
            detail = f"{story['id']}: {error}"
            if "tell" in turn:
                trouble = trouble or detail
            else:
                yield REFUSED, detail


def questions(row: str, name: str, data: Data) -> Iterator[Outcome]:
    for story in data.items(name):
        for result, detail in play(Dialogue("english", world=story.get("world", "open")), story):
            yield Outcome(row, result, detail)


def babi(data: Data) -> Iterator[Outcome]:
    background = sorted((ROOT / "examples" / "stories" / "background").iterdir())
    for story in data.items("babi"):
        dialogue = Dialogue("english")
        for path in background:
            dialogue.load(path)
        for result, detail in play(dialogue, story):
            yield Outcome(f"bAbI, {story['group']}", result, detail)


def geoquery(data: Data) -> Iterator[Outcome]:
    """One dialogue serves all the stories, which are single questions and so store nothing."""
    dialogue = Dialogue("english")
    dialogue.load(data.folder / "geobase.ttl")
    for path in sorted((ROOT / "examples" / "geography" / "vocabulary").iterdir()):
        dialogue.load(path)
    for story in data.items("geoquery"):
        for result, detail in play(dialogue, story):
            yield Outcome("Geoquery", result, detail)


def graphs(data: Data) -> Iterator[Outcome]:
    for story in data.items("graphs"):
        dialogue = Dialogue("english")
        for path in story["load"]:
            dialogue.load(data.folder / path)
        for result, detail in play(dialogue, story):
            yield Outcome("Published graphs", result, detail)


def fracas(data: Data) -> Iterator[Outcome]:
    for story in data.items("fracas"):
        for result, detail in play(Dialogue("english"), story):
            detail = f"{' '.join(turn.get('tell', '') for turn in story['turns'])} {detail}"
            if story["group"].startswith("quantifiers"):
                yield Outcome("FraCaS, quantifiers", result, detail)
            yield Outcome("FraCaS, all sections", result, detail)
            yield Outcome("FraCaS, no wrong yes or no", WRONG if result == WRONG else RIGHT, detail)


def webnlg(data: Data) -> float:
    """BLEU of `describe()`, lower-cased, against all of each item's references."""
    import sacrebleu

    items, said = data.items("webnlg"), []
    with TemporaryDirectory() as folder:
        for item in items:
            (path := Path(folder, "graph.nt")).write_text(item["ntriples"], encoding="utf-8")
            dialogue = Dialogue("english")
            dialogue.load(path)
            said.append(" ".join(dialogue.describe().split()))
    references = list(zip_longest(*[item["references"] for item in items]))
    return float(sacrebleu.corpus_bleu(said, references, lowercase=True).score)


def cogs_replies(data: Data) -> Iterator[Outcome]:
    for story in data.items("cogs"):
        sentence, result, said = story["turns"][0]["tell"], REFUSED, ""
        try:
            said = Dialogue("english").tell(sentence)[0].text.removeprefix("I understand that ")
            hearer = Dialogue("english")
            hearer.tell(said)
            result = judge(hearer.ask(sentence), {"truth": True})
        except GatnError as error:
            said += f" {error}"
        yield Outcome("COGS, the reply makes the sentence true", result, f"{sentence} -> {said}")


def csli(data: Data) -> Iterator[Outcome]:
    for item in data.items("csli"):
        reply = Dialogue("english").respond(item["sentence"])
        detail, is_refused = f"{item['sentence']} -> {reply.text}", reply.kind == "error"
        if item["grammatical"]:
            yield Outcome("CSLI, grammatical accepted", REFUSED if is_refused else RIGHT, detail)
        else:
            yield Outcome("CSLI, ungrammatical refused", RIGHT if is_refused else WRONG, detail)


SETS: dict[str, Callable[[Data], Iterator[Outcome]]] = {
    "proofwriter": partial(questions, "ProofWriter, depth 5", "proofwriter"),
    "prontoqa": partial(questions, "PrOntoQA", "prontoqa"),
    "ruletaker": partial(questions, "RuleTaker, closed world", "ruletaker"),
    "cogs": partial(questions, "COGS, told and asked back", "cogs"),
    "cogs-replies": cogs_replies,
    "csli": csli,
    "babi": babi,
    "fracas": fracas,
    "geoquery": geoquery,
    "graphs": graphs,
}
