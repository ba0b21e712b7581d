"""The page, in a real Chromium."""

import re

import pytest
from playwright.sync_api import expect
from support import SLOW_GRAMMAR, SLOW_LIMITS


def say(page, sentence):
    """Send a sentence, and give its turn once the reply is in."""
    turn = page.locator(".turn").nth(page.locator(".turn").count())
    page.get_by_label("Sentence", exact=True).fill(sentence)
    page.keyboard.press("Enter")
    expect(turn.locator(".reply")).to_be_visible()
    return turn


def step_to(page, text):
    for _ in range(300):
        if text in page.locator("#event").inner_text():
            return
        page.keyboard.press("ArrowRight")
    pytest.fail(f"no step says {text}")


def test_new_nodes_are_marked_and_a_click_says_one(visit):
    page = visit("lucy")
    say(page, "Young Lucy saw a saw")
    say(page, "Lucy is sweet")
    expect(page.locator("#network .new")).to_have_text(["M13!", "M14!", "M15!"])
    page.locator("#M12").click()
    expect(page.locator("#said .text")).to_have_text("SWEET YOUNG LUCY SAW A SAW")
    page.locator("#said").get_by_text("Step through").click()
    expect(page.locator("#event")).to_have_text("in state G")
    expect(page.locator("#buffer")).to_have_text("M12")
    page.reload()
    expect(page.locator(".reply")).to_have_count(2)


def test_a_refused_word_is_marked_and_the_sentence_comes_back(visit):
    page = visit("lucy")
    expect(say(page, "Lucy saw blorp a").locator("mark")).to_have_text("blorp")
    expect(page.locator("#sentence")).to_have_value("Lucy saw blorp a")


def test_the_keyboard_is_enough(visit):
    page = visit("lucy")
    offered = page.locator("#words[aria-busy=false] li")
    page.keyboard.type("lu")
    expect(offered).to_have_text(["LUCY"])
    page.keyboard.press("Tab")
    page.keyboard.type("sl")
    expect(offered).to_have_text(["SLEEP", "SLEEPS", "SLEPT"])
    for key in ("ArrowUp", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".reply")).to_have_text("I UNDERSTAND THAT LUCY SLEPT")
    expect(page.locator("#network .new").first).to_be_visible()
    for key in [*["Tab"] * 6, "ArrowLeft", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#said .text")).to_have_text("LUCY SLEPT")


def test_stepping_forwards_and_back(visit):
    page = visit("lucy")
    say(page, "Lucy saw a saw")
    say(page, "What did Lucy see").get_by_text("Step through").click()
    expect(page.locator("#outcome")).to_have_text("LUCY SAW A SAW")
    step_to(page, "backtracking")
    expect(page.locator("#diagram .failed")).to_have_count(1)
    step_to(page, "setting register TENSE to PAST")
    expect(page.locator("#buffer code")).to_have_text(["did", "Lucy", "see"])
    expect(page.locator("#star")).to_have_text("DID")
    expect(page.locator("#registers .changed")).to_have_text(["TENSE", "PAST"])
    expect(page.locator("#hold dt")).to_have_text("NP")
    expect(page.locator("#levels")).to_have_text("S › QUESTION")
    expect(page.locator("#diagram .here")).to_have_text("QUESTION/OPENED")
    expect(page.locator("#diagram .taken")).to_have_text("2. WRD DID")
    page.get_by_role("button", name="Back").click()
    expect(page.locator("#registers dt")).to_have_text(["TYPE"])
    page.get_by_label("Skip dead ends").check()
    expect(page.locator("#steps .fail, #steps .undone")).to_have_count(0)
    page.keyboard.press("End")
    expect(page.locator("#event")).to_contain_text("pop from state TOPLEVEL")


def test_breaking_the_grammar_and_mending_it(visit):
    page = visit("lucy")
    say(page, "Lucy slept").get_by_text("Step through").click()
    expect(page.locator("#outcome")).to_have_text("I UNDERSTAND THAT LUCY SLEPT")
    page.get_by_label("File", exact=True).select_option("1-dialogue.atn")
    source = page.locator("#source")
    text = source.input_value().replace("I UNDERSTAND THAT", "NOTED THAT")
    source.fill(text.replace("(TO S/ASKED)", "(TO S/AKSED)"))
    page.get_by_text("Apply and run").click()
    located = r"1-dialogue\.atn:\d+:\d+: arc goes to S/AKSED.*Did you mean S/ASKED"
    expect(page.get_by_role("alert")).to_contain_text(re.compile(located))
    page.keyboard.type("S/ASKED")  # over the fault, which is selected
    page.keyboard.press("Control+Enter")
    expect(page.locator("#outcome")).to_have_text("NOTED THAT LUCY SLEPT")
    expect(page.get_by_role("alert")).to_be_hidden()


def test_a_slow_question_leaves_the_page_alive(visit, write):
    page = visit(write(SLOW_GRAMMAR, "slow.atn"), **SLOW_LIMITS)
    page.keyboard.type("slow\nquick\n")
    page.get_by_role("tab", name="Machine").click()
    expect(page.locator("#diagram svg")).to_be_visible()
    assert page.locator(".reply").count() == 0
    expect(page.locator(".reply")).to_contain_text(["GATN_MAX_SECONDS", "DONE"])


def test_a_narrow_window_needs_no_sideways_scrolling(visit):
    page = visit("lucy")
    page.set_viewport_size({"width": 360, "height": 700})
    turn = say(page, "Young Lucy saw a saw")
    expect(page.locator("#M12")).to_be_attached()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    turn.get_by_text("Step through").click()
    expect(page.locator("#diagram .here")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_tell_ask_and_why(visit):
    page = visit()
    for sentence in (
        "Mary is a tenant.",
        "Every tenant is a resident.",
        "Every resident may park.",
    ):
        expect(say(page, sentence).locator(".reply")).to_contain_text("I understand")
    turn = say(page, "May Mary park?")
    expect(turn.locator(".reply")).to_contain_text("Yes")
    turn.get_by_text("Why?").click()
    expect(turn.locator("li")).to_contain_text(
        ["Mary is a tenant. fact", "Mary is a resident. from 1, 2", "Mary may park. from 3, 4"]
    )
    expect(page.locator("#network .proof")).to_have_count(3)
    page.locator("#network .proof").first.click()
    expect(page.locator("#said .text")).to_have_text("Mary is a tenant.")
    expect(say(page, "Why?").locator(".reply")).to_contain_text("Every resident may park.")


def test_markup_as_a_name_stays_text(visit):
    page, name = visit(), "<img src=x onerror=alert(1)>"
    expect(say(page, f'"{name}" is a tenant.').locator(".reply")).to_contain_text(name)
    expect(page.locator("#network")).to_contain_text(name)
    expect(page.locator("#words")).to_contain_text(name)
    page.locator("#M1").click()
    expect(page.locator("#said")).to_contain_text(name)
    turn = say(page, "Who is a tenant?")
    turn.get_by_text("Why?").click()
    expect(turn.locator("li").last).to_contain_text(name)
    say(page, f"{name} </p><script>alert(2)</script>")
    page.locator(".turn").first.get_by_text("Step through").click()
    expect(page.locator("#buffer")).to_contain_text(name)
    assert page.locator("img, body script").count() == 0
