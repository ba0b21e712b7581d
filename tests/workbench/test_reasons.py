from gatn import Dialogue
from gatn.workbench.reasons import Explainer


def proof(story, *questions, world="open"):
    dialogue = Dialogue("english", world=world)
    dialogue.tell(story)
    explainer, size = Explainer(dialogue), len(dialogue.network)
    lines = [explainer.reply(question)[1] for question in questions][-1]
    assert len(dialogue.network) == size
    return [(line.kind, line.text, line.premises) for line in lines]


STORY = "Fido is a dog. Every dog is a mammal. Every mammal is warm. No mammal is a fish."


def test_each_step_is_said_with_what_it_follows_from():
    assert proof(STORY, "Is Fido warm?")[:-1] == [
        ("fact", "Fido is a dog.", ()),
        ("rule", "Every dog is a mammal.", ()),
        ("conclusion", "Fido is a mammal.", (0, 1)),
        ("rule", "Every mammal is warm.", ()),
        ("conclusion", "Fido is warm.", (2, 3)),
    ]


def test_a_denial():
    assert proof(STORY, "Is Fido a fish?")[-2][:2] == ("conclusion", "Fido is not a fish.")


def test_why_is_about_the_answer_before_it():
    assert proof(STORY, "Is Fido warm?", "Why?")[:-1] == proof(STORY, "Is Fido warm?")[:-1]


def test_what_is_unknown_has_no_proof():
    assert proof(STORY, "Is Fido warm?", "Is Fido red?") == []


def test_a_closed_world_shows_what_it_assumes():
    story = "Fido is a dog. If a dog is not sick then it is happy."
    assert ("assumption", "Fido is not sick.", ()) in proof(story, "Is Fido happy?", world="closed")


def test_a_long_proof_says_how_much_is_left_out():
    lines = proof(" ".join(f"User{n} sleeps." for n in range(300)), "Who sleeps?")
    assert lines[0][0] == "omitted" and len(lines) < 300


def test_a_thing_that_a_rule_says_there_is():
    story = "Mary is a tenant. Every tenant has a permit. Every tenant that has a permit may park."
    assert ("conclusion", "Mary has a permit.", (0, 1)) in proof(story, "May Mary park?")


def test_a_supposition_shows_even_if_it_cannot_be_said():
    assert proof(STORY, "Is every dog warm?")[0][0] == "assumption"
