import os
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from datetime import UTC, date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path as FilePath

import pytest

from semnet import Network, NetworkError, Path, Pattern, StoreError, Variable

FORMAT_1 = FilePath(__file__).with_name("format-1.kb")
VALUES = [
    *("M1", "", "Zoë\0\n'\"", "\ud800", 7, -(10**30), 0.1, float("inf"), False),
    *(date(1982, 1, 31), datetime(1982, 1, 31, 9, 30, tzinfo=UTC), Decimal("2.50")),
]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "facts.kb"


def fill(net):
    """One of everything that a file can hold. format-1.kb was written with this."""
    tom, x = net.base(), net.variable()
    net.build({"member": tom, "class": "cat"})
    net.build(forall=x, ant=net.mention({"member": x, "class": "cat"}), cq=net.mention(purrs=x))
    net.retract(net.build(barks=tom))
    with net.transaction():
        net.build({"owner-": net.mention(value=VALUES)})
        net.assign("pets", [tom, "Rex"])
        net.define("kind", Path("member-", "!", "class") | Path("a").plus() & "b")
        net.define("gone", Path("a"))
        net.define("gone", None)


def everything(net):
    arcs = sorted(map(repr, net.graph.edges(keys=True)))
    terms = [(repr(term), net.believes(term)) for term in net]
    return terms, arcs, repr(net.lookup("pets")), net.follow(net.node("B1"), "kind")


def python(program, *arguments):
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def output(program, *arguments):
    with python(program, *arguments) as process:
        printed = process.communicate()[0]
    assert process.returncode == 0
    return printed


def sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def assert_refused(path, cause):
    before = path.read_bytes()
    with pytest.raises(StoreError, match=cause) as refusal:
        Network(path)
    assert str(path) in str(refusal.value)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_everything_comes_back(path):
    fill(in_memory := Network())
    with Network(path) as net:
        fill(net)
    with Network(path) as net:
        assert everything(net) == everything(in_memory)
        assert net.base().name == "B2"
    assert list(path.parent.iterdir()) == [path]


def test_a_file_of_the_first_format_opens(path):
    shutil.copy(FORMAT_1, path)
    fill(in_memory := Network())
    with Network(path) as net:
        assert everything(net) == everything(in_memory)
        assert net.ask(purrs=net.node("B1")).truth is True
        assert net.follow(net.node("B1"), "kind") == ("cat",)


def test_questions_and_undone_changes_write_nothing(path):
    with Network(path) as net:
        fill(net)
        before = path.read_bytes()
        assert net.ask(purrs=Variable("who")).truth
        with net.transaction(keep=False):
            net.base()
        with pytest.raises(ZeroDivisionError), net.transaction():
            net.build(a=1)
            net.build(a=1 / 0)
    assert path.read_bytes() == before


def test_a_transaction_may_be_larger_than_a_row(path):
    with Network(path) as net, net.transaction():
        for number in range(6000):
            net.build(number=number)
    with Network(path) as net:
        assert net.deduce(number=5999) == (net.node("M6000"),)


@pytest.mark.parametrize("value", [b"bytes", Fraction(1, 3), object(), 1j])
def test_a_value_that_would_not_come_back_is_refused(path, value):
    with Network(path) as net:
        with pytest.raises(StoreError, match="cannot keep"):
            net.build(value=value)
        assert net.build(value=1).name == "M1"
    with Network(path) as net:
        assert len(net) == 2


def test_a_name_for_what_is_not_in_the_network_is_refused(path):
    with Network(path) as net:
        for stranger in (Network().base(), Pattern(a=1)):
            with pytest.raises(StoreError, match="cannot keep"):
                net.assign("x", stranger)
        assert net.lookup("x") == ()


def test_a_closed_network_can_be_read_but_not_changed(path):
    with Network(path) as net:
        fact = net.build(a=1)
    net.close()
    assert net.ask(a=1).support == (fact,)
    with pytest.raises(StoreError, match="closed"):
        net.build(a=2)


def test_two_networks_see_each_other(path):
    with Network(path) as one, Network(path) as other:
        assert other.ask(purrs=Variable("who")).truth is None
        fill(one)
        assert other.ask(purrs=Variable("who")).truth is True
        other.retract(other.node("M1"))
        assert not one.believes(one.node("M1"))
        assert [one.base().name, other.base().name] == ["B2", "B3"]


def test_a_writer_waits_and_is_then_refused_while_a_reader_goes_on(path):
    with Network(path) as one, Network(path, seconds=0.05) as other:
        with one.transaction():
            one.build(a=1)
            with pytest.raises(StoreError, match="another process"):
                other.build(a=2)
            assert other.ask(a=1).truth is None
        assert other.build(a=2).name == "M2"


WRITER = """
import sys, itertools, semnet
path, writer, count = sys.argv[1:]
semnet.Network()
print("ready", flush=True)
sys.stdin.readline()
with semnet.Network(path) as net:
    for number in range(int(count)):
        with net.transaction():
            first = net.build(writer=writer, number=number, padding="x" * 3000)
            net.build(follows=first)
        sys.stdout.write(f"{number} {first}\\n")
        sys.stdout.flush()
"""


def writers(path, names, count):
    """Processes that all open the file at the same moment."""
    started = [python(WRITER, path, name, count) for name in names]
    for process in started:
        assert process.stdout.readline() == "ready\n"
    for process in started:
        process.stdin.close()
    return started


def acknowledged(process, writer):
    with process:
        lines = [line.split() for line in process.stdout]
    return [(writer, int(number), name) for number, name in lines]


def assert_holds(path, statements):
    with Network(path) as net:
        for writer, number, name in statements:
            assert net.deduce(writer=writer, number=number) == (net.node(name),)
        for first in net.find(writer=Variable("any")):
            assert net.believes(first) and len(net.deduce(follows=first)) == 1


def test_killed_writers_lose_nothing_that_they_acknowledged(path):
    chance, statements = random.Random(1), []
    for turn in range(6):
        names = [f"a{turn}", f"b{turn}"]
        for name, process in zip(names, writers(path, names, 10**6), strict=True):
            # The first turn falls while the file is being made.
            time.sleep(chance.uniform(0, 0.15 if turn else 0.004))
            process.kill()
            statements += acknowledged(process, name)
        assert_holds(path, statements)
    assert statements


def test_writers_that_start_together_share_no_node(path):
    started = writers(path, "abc", 60)
    statements = [one for pair in zip(started, "abc", strict=True) for one in acknowledged(*pair)]
    assert len({name for _, _, name in statements}) == 180
    assert_holds(path, statements)


@posix
def test_a_full_disk_leaves_the_file_and_the_network_as_they_were(path):
    with Network(path) as net:
        net.build(a=1)
    before = path.read_bytes()
    program = """
import resource, sys, semnet
net = semnet.Network(sys.argv[1])
resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))
try:
    net.build(a="x" * 100_000)
except semnet.StoreError as error:
    print(error, list(net))
"""
    printed = output(program, path)
    assert f"cannot write to {path}: the disk is full" in printed and "[M1, 1]" in printed
    assert path.read_bytes() == before


@posix
@pytest.mark.parametrize(("mode", "cause"), [(0o444, "it is"), (0o666, "its folder is")])
def test_what_is_read_only_can_be_asked_but_not_told(mode, cause):
    program = """
import os, sys, semnet.store
semnet.Network().ask(a=1)
if os.geteuid() == 0:  # root may write anywhere
    os.setuid(65534)
net = semnet.Network(sys.argv[1])
print(net.ask(a=1).truth, net.deduce(a=1))
for attempt in (net.base, lambda: semnet.Network(sys.argv[1] + "2")):
    try:
        attempt()
    except semnet.StoreError as error:
        print(error)
"""
    with tempfile.TemporaryDirectory() as folder:
        with Network(path := FilePath(folder) / "facts.kb") as net:
            net.build(a=1)
        before = path.read_bytes()
        path.chmod(mode)
        path.parent.chmod(0o555)
        assert output(program, path).splitlines() == [
            "True (M1,)",
            f"cannot write to {path}: {cause} read-only",
            f"cannot open {path}2: its folder is read-only",
        ]
        assert path.read_bytes() == before


@pytest.mark.parametrize("content", [b"\n", b"Lucy is sweet.\n", b"Lucy is sweet.\n" * 999])
def test_a_foreign_file_is_refused(path, content):
    path.write_bytes(content)
    assert_refused(path, "not a gatn knowledge base")


def test_another_programs_database_is_refused(path):
    sql(path, "CREATE TABLE log (a)")
    assert_refused(path, "not a gatn knowledge base")


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("PRAGMA user_version = 2", "format 2.*upgrade"),
        ("DELETE FROM log WHERE number = 3", "damaged at row 4"),
        ("UPDATE log SET changes = replace(changes, 'cat', 'cot')", "damaged at row 3"),
        ("UPDATE log SET changes = NULL", "damaged at row 1"),
        ("DROP TABLE log", "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused(path, script, cause):
    shutil.copy(FORMAT_1, path)
    sql(path, script)
    assert_refused(path, cause)


@pytest.mark.parametrize("size", [600, 4096, 6000])
def test_a_file_that_was_cut_short_is_refused(path, size):
    path.write_bytes(FORMAT_1.read_bytes()[:size])
    assert_refused(path, "damaged")


def test_a_file_that_is_replaced_while_open_is_not_written_to(path):
    with Network(path) as net:
        net.build(a=1)
        shutil.copy(FORMAT_1, path)
        with pytest.raises(StoreError, match="replaced"):
            net.build(a=2)
    assert path.read_bytes() == FORMAT_1.read_bytes()


def test_an_empty_file_is_a_new_one(path):
    path.touch()
    with Network(path) as net:
        assert net.base().name == "B1"


def test_a_path_that_cannot_be_a_file_is_refused(tmp_path):
    with pytest.raises(NetworkError, match="is a folder"):
        Network(tmp_path)
    with pytest.raises(NetworkError, match="folder does not exist"):
        Network(tmp_path / "missing" / "facts.kb")
