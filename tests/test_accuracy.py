"""A fixed sample of each public set keeps its score.

`python -m benchmarks.accuracy SET --every N --misses` shows what a sample misses.
"""

from collections import Counter

import pytest
from support import shared

from benchmarks.accuracy.scoring import RIGHT, UNANSWERED, WRONG, judge
from benchmarks.accuracy.sets import SETS, Data, webnlg
from gatn import Reply

#: For each set: N; and for the rows that start with some words, the fewest right and most wrong.
BOUNDS = {
    "proofwriter": (11, {"ProofWriter": (53, 1)}),
    "prontoqa": (7, {"PrOntoQA": (35, 0)}),
    "ruletaker": (11, {"RuleTaker": (462, 0)}),
    "cogs": (7, {"COGS": (314, 0)}),
    "cogs-replies": (11, {"COGS": (115, 0)}),
    "csli": (2, {"CSLI, grammatical": (175, 0), "CSLI, ungrammatical": (78, 15)}),
    "babi": (125, {"bAbI": (96, 0)}),
    "fracas": (1, {"FraCaS, quantifiers": (35, 0), "FraCaS, all": (101, 6)}),
    "geoquery": (14, {"Geoquery": (40, 2)}),
    "graphs": (1, {"Published graphs": (23, 0)}),
}


@pytest.mark.parametrize("name", SETS)
def test_a_sample_keeps_its_score(name):
    every, bounds = BOUNDS[name]
    outcomes = list(SETS[name](Data(shared("data"), every)))
    for row, (floor, ceiling) in bounds.items():
        counts = Counter(one.result for one in outcomes if one.row.startswith(row))
        assert counts[RIGHT] >= floor, (row, counts)
        assert counts[WRONG] <= ceiling, (row, counts)


def test_descriptions_keep_their_bleu():
    assert webnlg(Data(shared("data"), every=7)) >= 47


@pytest.mark.parametrize(
    ("truth", "answers", "turn", "result"),
    [
        (None, [], {"truth": None}, RIGHT),
        (None, [], {"truth": False}, UNANSWERED),
        (False, [], {"truth": None}, WRONG),
        (None, [], {"answers": ["shed"]}, UNANSWERED),
        (False, [], {"answers": ["shed"]}, WRONG),
        (False, [], {"answers": []}, RIGHT),
        (True, ["shed", "yard"], {"answers": ["shed"]}, WRONG),
        (True, ["shed"], {"answers": ["shed", "yard"]}, WRONG),
        (True, ["yard", "shed", "the shed"], {"answers": ["shed", "yard"]}, RIGHT),
        (True, ["yard", "shed"], {"answers": ["shed", "yard"], "ordered": True}, WRONG),
        (True, ["at the Tool Shed", "bay 7"], {"answers": ["tool_shed", "Bay7"]}, RIGHT),
        (True, ["1,250.50 dollars", 99.999], {"answers": [100, 1250.5]}, RIGHT),
        (True, [99.9], {"answers": [100]}, WRONG),
        (True, ["on 3 May 2020", "by 5:30 pm"], {"answers": ["2020-05-03", "17:30"]}, RIGHT),
        (True, ["3 May"], {"answers": ["3 June"]}, WRONG),
        (True, ["5 am"], {"answers": ["5 pm"]}, WRONG),
    ],
)
def test_scoring(truth, answers, turn, result):
    assert judge(Reply("", "question", truth, answers), turn) == result
