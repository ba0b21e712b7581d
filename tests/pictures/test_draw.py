import re
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import pygraphviz
import pytest
from support import ROOT, gatn, shared

from gatn.cli import main

STORY = "Young Lucy saw a saw.\nLucy is sweet.\n"


@pytest.fixture
def draw(tmp_path, capsys):
    """The picture as a graph, read back from DOT."""

    def draw(*arguments):
        assert main(["draw", *map(str, arguments), "--output", str(tmp_path / "it.dot")]) == 0
        return pygraphviz.AGraph(str(tmp_path / "it.dot"))

    return draw


def labels(graph):
    return [node.attr["label"] for node in graph.nodes()]


def arrows(graph):
    return [
        (a.attr["label"], (e.attr["label"] or "").strip(), b.attr["label"])
        for e in graph.edges()
        for a, b in [e]
        if e.attr["style"] != "invis"
    ]


def texts(path):
    return [one.text for one in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_lucys_network_is_figure_3(draw, write):
    drawn = arrows(draw("lucy", "--load", write(STORY)))
    assert len(drawn) == 21
    assert {
        *[("M12!", "AGENT", "M4"), ("M12!", "VERB", "M6!"), ("M12!", "OBJECT", "M11")],
        *[("M6!", "LEX", "SEE"), ("M3!", "NAMED", "M4"), ("M7!", "BEFORE", r"B1\nNOW")],
    } < set(drawn)


@pytest.mark.parametrize("node", ["M9", "saw1"])
def test_a_nodes_surroundings(draw, write, node):
    graph = draw("lucy", "--load", write(STORY), "--node", node)
    assert {"M10!", "M11", "SAW1"} < set(labels(graph))
    assert "SWEET" not in labels(graph)


def test_a_subnetwork(draw):
    graph = draw("lucy", "--state", "np")
    assert ("NP", "1. WRD (A AN)", "NP/DET") in arrows(graph)
    assert ("NP/DET", r"2. JUMP\nif INDEFINITE", "NP/COMMON") in arrows(graph)
    assert "1. PUSH PROPERTY" in labels(graph) and "PROPERTY" not in labels(graph)


def test_every_state_is_drawn_once_even_if_nothing_leads_to_it(draw, write):
    text = "(S (PUSH A T (TO END))) (A (JUMP END T)) (END (POP 1 T)) (X (JUMP Y T)) (Y (JUMP X T))"
    graph = draw(write(text, "g.atn"))
    states = [node.attr["label"] for node in graph.nodes() if node.attr["shape"] == "box"]
    assert sorted(states) == ["A", "END", "S", "X", "Y"]
    assert ("A", "JUMP", "to END") in arrows(graph)


@pytest.mark.parametrize("path", [*ROOT.glob("examples/*/*.atn"), *ROOT.glob("examples/*/*.cfg")])
def test_every_dialect_is_drawn(draw, path):
    graph = draw(path)
    assert any(node.attr["peripheries"] == "2" for node in graph.nodes())
    assert graph.edges() and graph.draw(format="svg", prog="dot")


def test_finins_compound_arcs(draw):
    drawn = arrows(draw(shared("printed/planes.atn"), "--state", "NP:"))
    assert any(arc.startswith("2. AND (WRD") and end == "NP:END" for _, arc, end in drawn)


def test_the_arcs_within_a_group_are_drawn(draw):
    drawn = arrows(draw(ROOT / "examples/sneps2/owners.atn", "--state", "clause"))
    assert ("CLAUSE", "3. CAT NPR", "CLAUSE/OWNER") in drawn


def test_a_parse_tree(draw):
    drawn = arrows(draw("woods-passives", "--parse", "John was shot"))
    assert [end for start, _, end in drawn if start == "S"] == ["DCL", "NP", "TNS", "VP"]
    assert ("NPR", "", "JOHN") in drawn


@pytest.mark.parametrize(
    ("arguments", "caption"),
    [
        (["lucy"], r"Cut to 8 of \d+ states\."),
        (
            ["lucy", "--load", ROOT / "examples/lucy/story.txt"],
            r"Cut to 8 of \d+ nodes: the newest",
        ),
        (["woods-passives", "--parse", "John was shot"], "Cut to the 8 nodes nearest the root"),
    ],
)
def test_a_cut_picture_says_so(tmp_path, arguments, caption):
    done = gatn("draw", *arguments, "--max-nodes", 8, "--output", tmp_path / "it.svg")
    assert any(re.match(caption, text) for text in texts(tmp_path / "it.svg"))
    assert re.fullmatch(caption + ".* --max-nodes .*\n", done.stderr)


def test_a_node_with_very_many_arcs_is_cut(draw, write):
    facts = "(BUILD" + "".join(f" WORD W{n} PART (BUILD WORD W{n})" for n in range(150)) + ")"
    drawn = labels(draw("lucy", "--load", write(facts)))
    assert "51 more …" in drawn and any(label.endswith(r"W7\n142 more …") for label in drawn)


def test_every_arc_of_a_network_in_many_parts_has_its_label(tmp_path, write):
    story = write(" ".join(f"User{n} is a tenant." for n in range(30)))
    assert main(["draw", "--load", str(story), "-o", str(tmp_path / "it.svg")]) == 0
    assert [text.strip() for text in texts(tmp_path / "it.svg")].count("MEMBER") == 30
    width, height = map(
        float, ElementTree.parse(tmp_path / "it.svg").getroot().get("viewBox").split()[2:]
    )
    assert width < 3 * height


def test_png(tmp_path):
    done = gatn("draw", "lucy", "--state", "NP", "--output", tmp_path / "it.PNG")
    assert (done.stderr, (tmp_path / "it.PNG").read_bytes()[:4]) == ("", b"\x89PNG")


@pytest.mark.parametrize(
    "word", ["<b>x</b>", 'a"]; b [c="', r"\N\G\l", "ends\\", "&lt;&amp;", "--> ]]>", "Zoë 李"]
)
def test_words_stay_text(tmp_path, write, word):
    quoted = word.replace("\\", "\\\\").replace('"', '\\"')
    facts = write(f'(BUILD LEX "{quoted}")')
    assert main(["draw", "lucy", "--load", str(facts), "-o", str(tmp_path / "it.svg")]) == 0
    assert word in texts(tmp_path / "it.svg")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("-o it.pdf", 2, "must end in .svg, .png or .dot"),
        ("-o no/it.svg", 2, "cannot write"),
        ("-o it.svg --state NPP", 2, "Did you mean NP?"),
        ("-o it.svg --kb absent.kb", 2, "there is no knowledge base"),
        ("-o it.svg --node M7", 2, "no node or word M7"),
        ("-o it.svg --parse blorp", 1, "unknown word"),
        ("-o it.svg --proof Lucy·slept?", 2, "no proof to draw"),
    ],
)
def test_refusals(tmp_path, monkeypatch, capsys, arguments, status, message):
    monkeypatch.chdir(tmp_path)
    assert main(["draw", "lucy", *[one.replace("·", " ") for one in arguments.split()]]) == status
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("draw lucy -o it.svg", 2, 'pip install ".[pictures]"'),
        ("serve lucy", 2, 'pip install ".[workbench]"'),
        ("draw lucy -o it.dot", 0, ""),
        ("demo", 0, ""),
    ],
)
def test_without_the_extras(tmp_path, arguments, status, message):
    program = (
        "import sys; sys.modules.update(pygraphviz=None, starlette=None, uvicorn=None)\n"
        "from gatn.cli import main; sys.exit(main())"
    )
    command = [sys.executable, "-c", program, *arguments.split()]
    done = subprocess.run(command, cwd=tmp_path, input="", capture_output=True, text=True)
    assert (done.returncode, message in done.stderr) == (status, True)


def test_a_proof(draw, write):
    story = write("Fido is a dog. Every dog is a mammal. Every mammal is warm.")
    drawn = [
        (a.split(r"\n")[0], b)
        for a, _, b in arrows(draw("--load", story, "--proof", "Is Fido warm?"))
    ]
    assert {
        *[("Fido is a dog.", "Fido is a mammal."), ("Every dog is a mammal.", "Fido is a mammal.")],
        *[("Fido is a mammal.", "Fido is warm."), ("Every mammal is warm.", "Fido is warm.")],
    } < set(drawn)


def test_a_knowledge_base_around_a_name(draw, tmp_path):
    gatn("tell", "--kb", tmp_path / "it.kb", "Mary is a tenant. John is a landlord.")
    graph = draw("--kb", tmp_path / "it.kb", "--node", "mary")
    assert arrows(graph) == [(r"M1!\nCLASS tenant", "MEMBER", r"B2\nNAME Mary")]
    assert "The surroundings of B2: 2 of 5 nodes." in graph.graph_attr["label"]


@pytest.mark.parametrize(
    "command", re.findall(r"`gatn (draw .+?)`", (ROOT / "docs/pictures.md").read_text())
)
def test_the_manuals_examples(tmp_path, monkeypatch, command):
    monkeypatch.chdir(ROOT)
    *arguments, name = shlex.split(command)
    assert main([*arguments, str(tmp_path / name)]) == 0
    assert (tmp_path / name).stat().st_size > 500
