import pytest
from support import ROOT, gatn

from gatn.cli import main
from gatn.toolkit.library import shipped_names

UNTIDY = "(S (WRD   ZOË T (TO END)))  (END (POP T T)) ; last\n"
TIDY = "(S\n  (WRD ZOË T (TO END)))\n\n(END\n  (POP T T)) ; last\n"


@pytest.fixture
def run(capfd):
    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as leaving:
            status = leaving.code
        return status, *capfd.readouterr()

    return run


@pytest.mark.parametrize(
    "name", [*shipped_names(), *sorted(ROOT.glob("examples/*/*.atn"))], ids=str
)
def test_every_shipped_grammar_and_example_passes_check(run, name):
    assert run("check", name) == (0, "", f"{name}: nothing found\n")


def test_check_prints_places_and_fails_on_an_error(run, write):
    path = write("(S\n  (WRD A T (TO ENDD))\n  (JUMP END X))\n(END (POP T T))", "g.atn")
    status, out, err = run("check", path)
    assert out.splitlines()[:3] == [
        f"{path}:2:16: arc goes to ENDD, which is not a state. Did you mean END?",
        "    (WRD A T (TO ENDD))",
        "                 ^",
    ]
    assert f"{path}:3:13: the register X" in out
    assert (status, err) == (2, f"{path}: 2 errors\n")


def test_check_passes_with_warnings_or_nothing(run, write):
    status, out, err = run("check", "--grammar", write("S -> 'a' | B", "g.cfg"))
    assert (status, "warning: B has no rules" in out, err[-10:]) == (0, True, "1 warning\n")
    assert run("check", "lucy") == (0, "", "lucy: nothing found\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_format_prints_and_leaves_the_file(run, write, encoding):
    content = UNTIDY.replace("\n", "\r\n").encode(encoding)
    path = write(content, "g.atn")
    assert run("format", path) == (0, TIDY, "")
    assert path.read_bytes() == content


def test_format_keeps_letters_that_the_locale_lacks(write):
    assert gatn("format", write(UNTIDY, "g.atn"), PYTHONIOENCODING="ascii").stdout == TIDY


def test_format_chooses_what_to_print(run, write):
    grammar, lexicon = write(UNTIDY, "g.atn"), write("(A   ((CTGY . DET)))", "words.lex")
    assert run("format", grammar, "--state", "end")[1] == "(END\n  (POP T T)) ; last\n"
    assert run("format", grammar, "--lexicon", lexicon)[1] == TIDY
    assert run("format", "--lexicon", lexicon) == run("format", lexicon)
    assert run("format", lexicon)[1] == "(A ((CTGY . DET)))\n"
    assert run("format", write("(/(  punct *)", "words.dic"))[1] == "(/( punct *)\n"


def test_format_writes_through_a_link_and_keeps_the_mode(run, write, tmp_path):
    path, link = write(UNTIDY, "g.atn"), tmp_path / "link.atn"
    path.chmod(0o640)
    link.symlink_to(path)
    assert run("format", link, "--write") == (0, "", "")
    assert (path.read_text("utf-8"), path.stat().st_mode & 0o777) == (TIDY, 0o640)
    assert link.is_symlink()
    assert sorted(tmp_path.iterdir()) == [path, link]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_format_writes_a_file_as_it_was_saved(run, write, encoding):
    def saved(text):
        return text.replace("Ë", "Я").replace("\n", "\r\n").encode(encoding)

    path = write(saved(UNTIDY), "g.atn")
    assert (run("format", path, "--write")[0], path.read_bytes()) == (0, saved(TIDY))


def test_format_leaves_a_file_whose_bytes_it_would_lose(run, write):
    path = write(content := b"(S   (POP T T)) ; \x81\x8d\n", "g.atn")
    status, _, err = run("format", path, "--write")
    assert (status, "save it as UTF-8" in err, path.read_bytes()) == (2, True, content)


def test_format_writes_nothing_unless_all_can_be_read(run, write, tmp_path):
    good, _ = write(UNTIDY, "1.atn"), write("(X (POP T T)", "2.atn")
    assert run("format", tmp_path, "--write")[0] == 2
    assert good.read_text("utf-8") == UNTIDY


def test_sample_is_lazy_and_says_when_it_has_run_out(run, write):
    endless, finite = write("A -> A 'b'\nA -> 'a'", "a.cfg"), write("S -> 'x' | 'y'", "b.cfg")
    assert run("sample", endless, "--shortest", "--count", 3) == (0, "a\na b\na b b\n", "")
    status, out, err = run("sample", finite)
    assert (status, sorted(out.split())) == (0, ["x", "y"])
    assert "no more sentences" in err


def test_sample_is_the_same_under_any_hash_seed_and_is_understood():
    options = ("sample", "--grammar", "lucy", "--seed", 7, "--count", 15)
    first, second = (gatn(*options, PYTHONHASHSEED=seed).stdout for seed in "12")
    assert first == second
    assert len(first.splitlines()) == 15
    assert gatn("chat", "--grammar", "lucy", stdin=first).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("check missing.atn", "cannot read missing.atn"),
        ("check lucy --start NPP", "no state NPP. Did you mean NP?"),
        ("check lucy --grammar mayor", "give one grammar"),
        ("format lucy --state NPP", "no state NPP. Did you mean NP?"),
        ("format --write", "name the file"),
        ("format words.lex --state S", "a lexicon has no states"),
        ("sample lucy --count -1", "expected a whole number"),
        ("sample lucy --start NPP", "no state NPP"),
    ],
)
def test_bad_usage(run, arguments, message):
    status, out, err = run(*arguments.split())
    assert (status, out) == (2, "")
    assert message in err
