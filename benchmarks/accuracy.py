"""Accuracy on the public sets: `make accuracy`, or `python -m benchmarks.accuracy [SET...]`.

The data is not part of the project. GATN_DATA names its folder, by default ../shared/data.
"""

from __future__ import annotations

import argparse
import json
import math
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from gatn import Dialogue, GatnError, Reply

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("GATN_DATA", ROOT.parent / "shared" / "data"))
RIGHT, WRONG, REFUSED = "right", "wrong", "refused"


class Outcome(NamedTuple):
    row: str
    result: str
    detail: str


def stories(name: str) -> list[dict[str, Any]]:
    lines = (DATA / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def play(dialogue: Dialogue, story: dict[str, Any]) -> Iterator[tuple[str, str, Reply | None]]:
    """The result of each question. It is refused if anything before it was."""
    trouble = ""
    for turn in story["turns"]:
        try:
            if "tell" in turn:
                dialogue.tell(turn["tell"])
            elif trouble:
                yield REFUSED, trouble, None
            else:
                reply = dialogue.ask(turn["ask"])
                detail = f"{story['id']}: {turn} -> {reply.truth} {reply.answers} {reply.text}"
                yield RIGHT if is_right(reply, turn) else WRONG, detail, reply
        except GatnError as error:
            detail = f"{story['id']}: {error}"
            if "tell" in turn:
                trouble = trouble or detail
            else:
                yield REFUSED, detail, None


def is_right(reply: Reply, turn: dict[str, Any]) -> bool:
    if "answers" not in turn:
        return bool(reply.truth == turn["truth"])
    given, wanted = [list(map(plain, some)) for some in (reply.answers, turn["answers"])]
    if not turn.get("ordered"):
        given, wanted = sorted(set(given), key=repr), sorted(set(wanted), key=repr)
    return len(given) == len(wanted) and all(map(is_same, given, wanted))


def plain(answer: object) -> float | str:
    if isinstance(answer, (int, float)):
        return float(answer)
    return re.sub(r"^(?:an?|the) ", "", str(answer).lower())


def is_same(one: float | str, other: float | str) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-4)
    return one == other


def questions(row: str, name: str) -> Iterator[Outcome]:
    for story in stories(name):
        for result, detail, _ in play(Dialogue("english", world=story.get("world", "open")), story):
            yield Outcome(row, result, detail)


def babi() -> Iterator[Outcome]:
    background = sorted((ROOT / "examples" / "stories" / "background").iterdir())
    for story in stories("babi"):
        dialogue = Dialogue("english")
        for path in background:
            dialogue.load(path)
        for result, detail, _ in play(dialogue, story):
            yield Outcome(f"bAbI, {story['group']}", result, detail)


def geoquery() -> Iterator[Outcome]:
    """One dialogue serves all the stories, which are single questions and so store nothing."""
    dialogue = Dialogue("english")
    dialogue.load(DATA / "geobase.ttl")
    for path in sorted((ROOT / "examples" / "geography" / "vocabulary").iterdir()):
        dialogue.load(path)
    for story in stories("geoquery"):
        for result, detail, _ in play(dialogue, story):
            yield Outcome("Geoquery", result, detail)


def fracas() -> Iterator[Outcome]:
    for story in stories("fracas"):
        for result, detail, reply in play(Dialogue("english"), story):
            detail = f"{' '.join(turn.get('tell', '') for turn in story['turns'])} {detail}"
            if story["group"].startswith("quantifiers"):
                yield Outcome("FraCaS, quantifiers", result, detail)
            yield Outcome("FraCaS, all sections", result, detail)
            is_rash = result == WRONG and reply is not None and reply.truth is not None
            yield Outcome("FraCaS, no wrong yes or no", WRONG if is_rash else RIGHT, detail)


def webnlg() -> float:
    """BLEU of `describe()`, lower-cased, against all of each item's references."""
    import sacrebleu

    items, said = stories("webnlg"), []
    with TemporaryDirectory() as folder:
        for item in items:
            (path := Path(folder, "graph.nt")).write_text(item["ntriples"], encoding="utf-8")
            dialogue = Dialogue("english")
            dialogue.load(path)
            said.append(" ".join(dialogue.describe().split()))
    references = list(zip_longest(*[item["references"] for item in items]))
    return float(sacrebleu.corpus_bleu(said, references, lowercase=True).score)


def cogs_replies() -> Iterator[Outcome]:
    for story in stories("cogs"):
        sentence, result, said = story["turns"][0]["tell"], REFUSED, ""
        try:
            said = Dialogue("english").tell(sentence)[0].text.removeprefix("I understand that ")
            hearer = Dialogue("english")
            hearer.tell(said)
            result = RIGHT if hearer.ask(sentence).truth else WRONG
        except GatnError as error:
            said += f" {error}"
        yield Outcome("COGS, the reply makes the sentence true", result, f"{sentence} -> {said}")


def csli() -> Iterator[Outcome]:
    for item in stories("csli"):
        reply = Dialogue("english").respond(item["sentence"])
        detail, is_refused = f"{item['sentence']} -> {reply.text}", reply.kind == "error"
        if item["grammatical"]:
            yield Outcome("CSLI, grammatical accepted", REFUSED if is_refused else RIGHT, detail)
        else:
            yield Outcome("CSLI, ungrammatical refused", RIGHT if is_refused else WRONG, detail)


SETS: dict[str, Callable[[], Iterator[Outcome]]] = {
    "proofwriter": partial(questions, "ProofWriter, depth 5", "proofwriter"),
    "prontoqa": partial(questions, "PrOntoQA", "prontoqa"),
    "ruletaker": partial(questions, "RuleTaker, closed world", "ruletaker"),
    "cogs": partial(questions, "COGS, told and asked back", "cogs"),
    "cogs-replies": cogs_replies,
    "csli": csli,
    "babi": babi,
    "fracas": fracas,
    "geoquery": geoquery,
}
NAMES = [*SETS, "webnlg"]


def main() -> None:
    command = argparse.ArgumentParser(description=__doc__)
    command.add_argument("sets", nargs="*", metavar="SET", help=", ".join(NAMES))
    command.add_argument("--misses", action="store_true", help="print each miss")
    options = command.parse_args()
    if not DATA.is_dir() or set(options.sets) - set(NAMES):
        command.error(f"the sets are {', '.join(NAMES)}, and their data must be in {DATA}")
    print("| set | items | right | wrong | refused |\n| --- | --- | --- | --- | --- |")
    for name in options.sets or NAMES:
        if name == "webnlg":
            print(f"| WebNLG, BLEU | {len(stories(name))} | {webnlg():.1f} | | |", flush=True)
            continue
        rows: dict[str, Counter[str]] = {}
        for row, result, detail in SETS[name]():
            rows.setdefault(row, Counter())[result] += 1
            if options.misses and result != RIGHT:
                print(f"{result}: {detail}")
        for row, counts in rows.items():
            share = counts[RIGHT] / counts.total()
            print(
                f"| {row} | {counts.total()} | {share:.1%} | {counts[WRONG]} | {counts[REFUSED]} |"
            )


if __name__ == "__main__":
    main()
