"""The commands in the docs print what the docs say, and their links lead somewhere."""

import re
import shlex

import pytest
from support import ROOT, gatn

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"```(lisp|console)\n(.*?)```", re.DOTALL)


def text_of(page):
    return page.read_text("utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in text_of(page)], ids=lambda page: page.name
)
def test_following_a_page(page, tmp_path, monkeypatch):
    """Save each listing that opens with a file's name, and run each command, as a reader would."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for kind, text in BLOCK.findall(text_of(page)):
        if kind == "lisp" and (named := re.match(r";; (\S+)\n", text)):
            (tmp_path / named[1]).parent.mkdir(exist_ok=True)
            (tmp_path / named[1]).write_text(text, "utf-8")
        elif kind == "console":
            for exchange in ("\n" + text).split("\n$ gatn ")[1:]:
                command, _, printed = exchange.partition("\n")
                done = gatn(*shlex.split(command))
                assert (done.stdout + done.stderr).split() == printed.split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
