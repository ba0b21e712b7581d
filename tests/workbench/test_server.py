import socket
import threading
import time

import pytest
from support import ROOT, SLOW_GRAMMAR, SLOW_LIMITS, gatn


def test_a_reply_has_its_fields_its_new_nodes_and_its_reasons(serve):
    server = serve("lucy")
    told = server.api("respond", sentence="Lucy is sweet")
    assert (told["text"], told["kind"]) == ("I UNDERSTAND THAT LUCY IS SWEET", "statement")
    assert set(told["nodes"]) < set(told["new"])
    asked = server.api("respond", sentence="Who is sweet?")
    assert (asked["answers"], asked["new"], asked["proof"]) == (["LUCY"], [], told["nodes"])
    assert [(one["kind"], one["node"]) for one in asked["reasons"]] == [
        ("fact", told["nodes"][0]),
        ("answer", None),
    ]
    assert server.api("conversation")["turns"] == [told, asked]


def test_a_refused_sentence_has_its_column(lucy):
    reply = lucy.api("respond", sentence="Lucy saw blorp")
    assert (reply["kind"], reply["error"]["column"]) == ("error", 10)


@pytest.mark.parametrize(
    ("route", "body", "status", "message"),
    [
        ("generate", {"node": "M999"}, 422, "no node M999"),
        ("network", {"around": "nobody"}, 422, "no node or word nobody"),
        ("trace", {"node": "saw"}, 422, "no node saw"),
        ("trace", {"sentence": "x", "start": "NOWHERE"}, 422, "no state NOWHERE"),
        ("diagram", {"state": "NOWHERE"}, 422, "no state NOWHERE"),
        ("respond", {}, 400, "sentence must be a string"),
        ("respond", {"sentence": 3}, 400, "sentence must be a string"),
        ("respond", {"sentense": "x"}, 400, "expected an object with sentence"),
        ("respond", "[]", 400, "expected an object"),
        ("respond", "{", 400, "not valid JSON"),
        ("respond", b'"\xff"', 400, "not valid JSON"),
        pytest.param("respond", "[" * 100_000, 400, "not valid JSON", id="deep"),
        ("edit", {"files": {"lucy.lex": 1}}, 400, "object of strings"),
        ("respond", None, 405, "Method Not Allowed"),
        ("described", {}, 404, "Not Found"),
    ],
)
def test_a_bad_request_says_what_is_wrong(lucy, route, body, status, message):
    response = lucy.request(f"/api/{route}", body)
    assert (response.status, message in response.text) == (status, True)


@pytest.mark.parametrize("text", ["", "\ud800", "\0", "a\nb", "Lucy " * 2000], ids=range(5))
def test_odd_text_is_no_failure_of_the_server(lucy, text):
    fields = {"respond": "sentence", "complete": "prefix", "trace": "sentence", "network": "around"}
    for route, field in fields.items():
        assert lucy.request(f"/api/{route}", {field: text}).status in (200, 422)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"host": "localhost:{port}", "origin": "http://localhost:{port}"}, 200),
        ({"host": "foreign.invalid:{port}"}, 403),
        ({"host": "localhost.foreign.invalid:{port}"}, 403),
        ({"origin": "http://foreign.invalid"}, 403),
        ({"origin": "http://127.0.0.1:1"}, 403),
        ({"origin": "null"}, 403),
        ({"content_type": "text/plain"}, 415),
    ],
)
def test_only_its_own_page_is_answered(lucy, headers, status):
    headers = {name: value.format(port=lucy.port) for name, value in headers.items()}
    assert lucy.request("/api/complete", {"prefix": "L"}, **headers).status == status


def test_it_listens_on_loopback_and_forbids_outside_content(lucy):
    assert lucy.url.startswith("http://127.0.0.1:")
    assert "default-src 'self'" in lucy.request("/").headers["Content-Security-Policy"]


def test_a_request_has_a_greatest_size(serve):
    server = serve("lucy", GATN_MAX_REQUEST_MB="0.001")
    for body in ({"prefix": "x" * 2000}, iter([b" " * 600, b" " * 600])):
        response = server.request("/api/complete", body)
        assert (response.status, "GATN_MAX_REQUEST_MB" in response.text) == (413, True)


def test_no_request_names_a_file(lucy, write):
    path = write("(S (POP 'MINE T))", "mine.atn")
    for route in ("/../bench.py", "/%2e%2e/bench.py", f"/{path}"):
        assert lucy.request(route).status == 404
    assert "has no file" in lucy.api("edit", files={str(path): ""})["error"]["message"]
    assert path.read_text() == "(S (POP 'MINE T))"


def test_a_port_that_is_taken_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = gatn("serve", "lucy", "--port", taken.getsockname()[1])
    assert (done.returncode, "Try another --port" in done.stderr) == (2, True)


def test_the_page_is_served_during_a_slow_question(serve, write):
    server, replies = serve(write(SLOW_GRAMMAR, "slow.atn"), **SLOW_LIMITS), []
    asking = threading.Thread(target=lambda: replies.append(server.api("respond", sentence="slow")))
    asking.start()
    time.sleep(0.3)
    assert (server.request("/").status, replies) == (200, [])
    asking.join()
    assert "GATN_MAX_SECONDS" in replies[0]["error"]["message"]
    assert server.api("respond", sentence="quick")["text"] == "DONE"


def test_a_trace_stores_nothing_and_marks_the_path_that_succeeded(lucy):
    size = lucy.api("network", around="")["size"]
    film = lucy.api("trace", sentence="John ate an apple")
    assert film["result"] == "I UNDERSTAND THAT JOHN ATE AN APPLE"
    assert lucy.api("network", around="")["size"] == size
    steps = lucy.api("trace", sentence="What did Lucy see")["steps"]
    kept = [step for step in steps if step["kept"]]
    entered = [step["state"] for step in kept if step["kind"] == "enter"]
    assert entered[:4] == ["S", "QUESTION", "QUESTION/OPENED", "QUESTION/AUX"]
    assert any(step["state"] == "STATEMENT" for step in steps)
    kinds = [step["kind"] for step in kept]
    assert "fail" not in kinds and kinds.count("push") + 1 == kinds.count("pop")


def test_an_endless_run_is_recorded_as_far_as_a_limit(serve, write):
    film = serve(write(SLOW_GRAMMAR, "slow.atn")).api("trace", sentence="slow")
    assert (len(film["steps"]), "20,000 steps" in film["error"]["message"]) == (20_000, True)


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("woods-passives", "John was shot"),
        (ROOT / "examples/cfg/telescope.cfg", "I saw the man on the hill"),
        (ROOT / "examples/texas/orders.atn", "go north"),
        (ROOT / "examples/sneps2/owners.atn", "Ada owns a kite."),
        (ROOT / "examples/planes/fleet.atn", "list the planes"),
    ],
)
def test_each_step_of_each_dialect_is_on_its_diagram(serve, grammar, sentence):
    server = serve(grammar)
    film = server.api("trace", sentence=sentence)
    assert film["error"] is None
    states = {step["state"] for step in film["steps"]}
    pictures = {state: server.api("diagram", state=state)["svg"] for state in states}
    for step in film["steps"]:
        assert f'id="{step["id"]}"' in pictures[step["state"]]
        assert step["kind"] != "arc" or f'{step["arc"]}"' in pictures[step["state"]]


def test_an_edit_reaches_the_dialogue_and_not_the_disk(serve, write):
    text = "(S (WRD HELLO T (TO END)))\n(END (POP 'HI T))\n"
    path = write(text, "hi.atn")
    server = serve(path)
    error = server.api("edit", files={"hi.atn": text.replace("TO END", "TO EDN")})["error"]
    assert (error["file"], error["line"], error["column"]) == ("hi.atn", 1, 21)
    assert server.api("respond", sentence="hello")["text"] == "HI"
    server.api("edit", files={"hi.atn": text.replace("'HI", "'HULLO").replace("\n", "\r\n")})
    assert server.api("respond", sentence="hello")["text"] == "HULLO"
    assert path.read_text() == text


def test_a_knowledge_base_is_shared_with_other_commands(serve, tmp_path):
    server = serve("--kb", tmp_path / "it.kb")
    server.api("respond", sentence="Mary is a tenant.")
    assert server.api("trace", sentence="John is a tenant.")["error"] is None
    gatn("tell", "--kb", tmp_path / "it.kb", "Ann is a tenant.")
    assert server.api("respond", sentence="Who is a tenant?")["answers"] == ["Mary", "Ann"]
    assert "Mary and Ann" in gatn("ask", "--kb", tmp_path / "it.kb", "Who is a tenant?").stdout
