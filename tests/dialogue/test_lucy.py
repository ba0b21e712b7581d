"""The shipped grammar, and the one printed in Shapiro's paper."""

import pytest
from support import shared, snapshot

from gatn import Dialogue

FIGURE_2 = [
    ("YOUNG LUCY SAW A SAW", "I UNDERSTAND THAT YOUNG LUCY SAW A SAW"),
    ("WHO SAW A SAW", "YOUNG LUCY SAW A SAW"),
    ("LUCY IS SWEET", "I UNDERSTAND THAT YOUNG LUCY IS SWEET"),
    ("WHAT WAS SEEN BY LUCY", "A SAW WAS SEEN BY SWEET YOUNG LUCY"),
]
FIGURE_3 = """M1 LEX YOUNG, M2 LEX LUCY, M3 NAME M2, M3 NAMED M4, M5 WHICH M4, M5 ADJ M1,
    M6 LEX SEE, M7 BEFORE B1, M8 BEFORE M7, M9 LEX SAW1, M10 CLASS M9, M10 MEMBER M11,
    M12 AGENT M4, M12 VERB M6, M12 OBJECT M11, M12 STIME M8, M12 ETIME M7, M13 LEX BE,
    M14 LEX SWEET, M15 WHICH M4, M15 ADJ M14"""


@pytest.fixture(params=["shipped", "printed"])
def either(request, engine):
    if request.param == "shipped":
        return Dialogue("lucy")
    return Dialogue(shared("printed/shapiro.atn"), shared("printed/shapiro.lex"))


def play(dialogue, script):
    exchanges = [line.strip().split(" -> ") for line in script.strip().splitlines()]
    assert [[said, dialogue.respond(said).text] for said, _ in exchanges] == exchanges


def test_figure_2_builds_figure_3(either):
    assert [(said, either.respond(said).text) for said, _ in FIGURE_2] == FIGURE_2
    arcs = {f"{a} {label} {b}" for a, b, label in either.network.graph.edges(keys=True)}
    assert arcs == {arc.strip() for arc in FIGURE_3.split(",")}
    assert either.generate("M12") == "SWEET YOUNG LUCY SAW A SAW"


def test_figure_2_can_be_typed_as_printed(either):
    assert either.respond("#NOW").text == "(B1)"
    for said, reply in FIGURE_2:
        assert either.respond(f"(: {said})").text == f"({reply})"


def test_other_sentences_of_the_paper_s_fragment(either):
    play(
        either,
        """
        A sweet young dog sees Lucy. -> I UNDERSTAND THAT A SWEET YOUNG DOG SEES LUCY
        a saw was seen by a dog -> I UNDERSTAND THAT A SAW WAS SEEN BY A DOG
        Who sees Lucy? -> A SWEET YOUNG DOG SEES LUCY
        what saw a saw -> A DOG SAW A SAW
        who is young -> A SWEET DOG IS YOUNG
    """,
    )


def test_words_after_the_sentence_are_not_swallowed(either):
    assert "banana" in either.respond("Lucy saw a saw banana").text
    assert either.respond("Lucy saw a saw saw").kind == "error"


@pytest.mark.parametrize(
    ("claim", "truth"),
    [
        ("Lucy saw a saw", True),
        ("Lucy is young", True),
        ("A saw was seen by young Lucy", True),
        ("Lucy sees a saw", None),
        ("Sweet Lucy saw a saw", None),
        ("Lucy saw a dog", None),
        ("Lucy is sweet", None),
    ],
)
def test_ask_checks_a_statement_as_a_claim(either, claim, truth):
    either.tell("Young Lucy saw a saw")
    before = snapshot(either.network)
    reply = either.ask(claim)
    assert (reply.kind, reply.truth, bool(reply.nodes)) == ("question", truth, bool(truth))
    assert snapshot(either.network) == before


def test_tenses_come_back_from_the_time_arcs(engine):
    play(
        Dialogue("lucy"),
        """
        Lucy will eat a apple -> I UNDERSTAND THAT LUCY WILL EAT AN APPLE
        John will have seen a very old cat -> I UNDERSTAND THAT JOHN WILL HAVE SEEN A VERY OLD CAT
        An owl will have been heard -> I UNDERSTAND THAT AN OWL WILL HAVE BEEN HEARD
        Mary was happy -> I UNDERSTAND THAT MARY WAS HAPPY
        Bill sleeps -> I UNDERSTAND THAT BILL SLEEPS
        Will Lucy eat an apple? -> YES, LUCY WILL EAT AN APPLE
        Did Lucy eat an apple? -> I DON'T KNOW
        Will an apple be eaten by Lucy -> YES, AN APPLE WILL BE EATEN BY LUCY
        What will John have seen? -> JOHN WILL HAVE SEEN A VERY OLD CAT
        Does Bill sleep -> YES, BILL SLEEPS
        Is Mary happy? -> I DON'T KNOW
        Mary was happy? -> YES, MARY WAS HAPPY
    """,
    )


def test_questions(engine):
    play(
        Dialogue("lucy"),
        """
        Mary ate an egg -> I UNDERSTAND THAT MARY ATE AN EGG
        Bill ate a red egg -> I UNDERSTAND THAT BILL ATE A RED EGG
        Mary is an honest girl -> I UNDERSTAND THAT HONEST MARY IS A GIRL
        Who ate an egg? -> HONEST MARY ATE AN EGG AND BILL ATE A RED EGG
        Who was a red egg eaten by? -> A RED EGG WAS EATEN BY BILL
        Did a girl eat an egg? -> YES, HONEST MARY ATE AN EGG
        What is Mary? -> HONEST MARY IS A GIRL AND MARY IS HONEST
        Who ate a bone? -> I DON'T KNOW
        Did John eat an egg? -> I DON'T KNOW
    """,
    )
