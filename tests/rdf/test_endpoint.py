"""Asking a real Oxigraph on loopback, and a stand-in before it that misbehaves."""

import base64
import json
import re
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from support import ROOT, gatn, served

from gatn import Dialogue, GatnError
from semnet.rdf.endpoint import survey

SKY = ROOT / "examples" / "rdf" / "observatory.ttl"
STARS = "".join(f':s{n} a :Star ; rdfs:label "Star {n}" ; :mass {n + 1} .\n' for n in range(40))
MOONS = "".join(f"[] a :Moon ; :radius {n // 2} .\n" for n in range(12))
MORE = STARS + MOONS + ':t4 rdfs:label "eVScope" ; :aperture 0.1 ; :maker "Lens Works" .\n'
RESULTS = "application/sparql-results+json"
DIRECT = build_opener(ProxyHandler({}))


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    path = tmp_path_factory.mktemp("endpoint") / "sky.ttl"
    path.write_text(SKY.read_text("utf-8") + MORE, "utf-8")
    return path


@pytest.fixture(scope="module")
def oxigraph(data):
    with served(data) as address:
        yield address


class StandIn(BaseHTTPRequestHandler):
    """Passes queries on, after any `faults`, and cuts the results short at `cap`.

    Like Virtuoso, it will sort only so many rows. It fails on the queries that it `refuses`.
    """

    def do_GET(self):
        size = int(self.headers.get("Content-Length", 0))
        form, server = self.rfile.read(size).decode() or urlsplit(self.path).query, self.server
        server.seen.append((self.command, query := parse_qs(form)["query"][0]))
        server.latest = self
        status, body = server.faults.pop(0) if server.faults else (200, None)
        page = re.search(r"ORDER BY .*LIMIT (\d+) OFFSET (\d+)", query, re.DOTALL)
        if page and int(page[1]) + int(page[2]) > 3 * server.cap:
            status, body = 500, "SR353: Sorted TOP clause specifies too many rows to sort"
        if server.refuses and server.refuses in query:
            status, body = 500, "too much work"
        if status is None:
            return time.sleep(body)
        if body is None:
            request = Request(server.behind, form.encode(), {"Accept": RESULTS})
            with DIRECT.open(request) as answer:
                results = json.load(answer)
            results["results"]["bindings"] = (
                results["results"]["bindings"][: server.cap] or server.nothing
            )
            body = json.dumps(results)
        self.send_response(status)
        for name, value in server.sent_headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


@pytest.fixture
def stand_in(oxigraph):
    with ThreadingHTTPServer(("127.0.0.1", 0), StandIn) as server:
        server.behind, server.seen, server.faults, server.cap = oxigraph, [], [], None
        server.sent_headers, server.nothing, server.refuses = {"Retry-After": "0"}, [], ""
        server.url = "http://{}:{}/sparql".format(*server.server_address)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module", params=["open", "closed"])
def both(request, oxigraph, data):
    with Dialogue(endpoint=oxigraph, world=request.param) as remote:
        local = Dialogue(world=request.param)
        local.load(data)
        yield remote, local


def outcome(reply):
    return reply.truth, sorted(map(str, reply.answers))


@pytest.mark.parametrize(
    "question",
    [
        "Who built Big Eye?",
        "who uses old brass",
        "what is the aperture of evscope",
        "What is the opening date of Big Eye?",
        "Which telescopes are located in Mount Kell?",
        "Which astronomers use a telescope that is in South Dome?",
        "Who works with Ines Varga?",
        "Who is the mentor of Tomas Reyes?",
        "Is Scout a telescope?",
        "Is Old Brass a reflector?",
        "Does Tomas Reyes use Scout?",
        "How many stars are there?",
        "What is the number of reflectors?",
        "What is the total mass of the stars?",
        "What is the average aperture of the reflectors?",
        "Which telescope has the largest aperture?",
        "Which astronomer uses the most telescopes?",
        "Which telescopes are not in South Dome?",
        "Which telescopes have an aperture of more than 0.8?",
        "Does Ines Varga use at least two telescopes?",
        "Is every reflector a telescope?",
        "What is Scout?",
    ],
)
def test_the_service_gives_the_answers_that_the_file_does(both, question):
    remote, local = both
    assert outcome(remote.ask(question)) == outcome(local.ask(question))
    assert local.ask(question).truth is not None or question.startswith("Does Tomas")


def test_a_thing_is_described_and_then_spoken_of(oxigraph):
    with Dialogue(endpoint=oxigraph) as dialogue:
        assert "1 June 1987" in dialogue.describe("Big Eye")
        assert dialogue.respond("Who built Big Eye?").answers == ["Ines Varga"]
        assert "Big Eye was built by Ines Varga" in dialogue.respond("Why?").text


@pytest.mark.parametrize(
    "question",
    [
        "Which astronomers use a telescope that is located in Mount Kell?",
        "What is the total mass of the stars?",
    ],
)
def test_joins_paths_and_sums_are_one_query_and_nothing_is_copied(stand_in, question):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        size = len(dialogue.network)
        stand_in.seen.clear()
        reply = dialogue.ask(question)
        assert reply.answers in (["Ines Varga", "Tomas Reyes"], [820])
        assert [query for _, query in stand_in.seen if re.search(r"\?v\d", query)] == [reply.query]
        assert len(dialogue.network) == size


def test_a_ranking_takes_no_request_for_each_row(stand_in):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        stand_in.seen.clear()
        assert dialogue.ask("Which star has the largest mass?").answers == ["Star 39"]
        assert len(stand_in.seen) < 8


def test_told_facts_and_rules_apply_and_stay_here(stand_in, tmp_path):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        dialogue.tell("Quentin is an astronomer. Quentin uses Old Brass.")
        dialogue.tell("If an astronomer uses a refractor then she is patient.")
        assert dialogue.respond("Scout is a refractor.").truth is False
        stand_in.seen.clear()
        assert sorted(dialogue.ask("Who is patient?").answers) == ["Quentin", "Tomas Reyes"]
        assert (
            "cannot change" in dialogue.respond("Forget that Tomas Reyes uses Old Brass.").notes[0]
        )
        dialogue.save(tmp_path / "told.nt")
    saved = (tmp_path / "told.nt").read_text()
    assert "Quentin" in saved and "Reflector" not in saved and "Tomas" not in saved


def test_results_are_paged_past_a_silent_cap(stand_in):
    stand_in.cap = 7
    with Dialogue(endpoint=stand_in.url) as dialogue:
        assert len(dialogue.ask("What are the stars?").answers) == 40
        assert dialogue.ask("How many moons are there?").answers == [12]


def test_a_row_with_nothing_bound_is_no_row(stand_in):
    stand_in.nothing = [{}]
    with Dialogue(endpoint=stand_in.url) as dialogue:
        assert dialogue.ask("Who uses Scout?").answers == ["Ines Varga"]
        assert dialogue.ask("Who built Ines Varga?").answers == []
        assert not dialogue.ask("Does Tomas Reyes use Scout?").truth


def test_a_service_that_cannot_list_its_terms_is_asked_once_and_a_none_says_so(
    stand_in, monkeypatch
):
    monkeypatch.setattr(survey, "SAMPLED", 20)
    stand_in.refuses = "WHERE {\n?s ?property ?o\n}"
    with Dialogue(endpoint=stand_in.url) as dialogue:
        reply = dialogue.ask("Who uses Scout?")
        assert (reply.answers, reply.notes) == (["Ines Varga"], [])
        for _ in range(2):
            assert "could not list" in dialogue.ask("Who uses Star 3?").notes[-1]
    assert len([query for _, query in stand_in.seen if stand_in.refuses in query]) == 1


def test_a_proxy_is_used_unless_the_host_is_exempt(stand_in, oxigraph, monkeypatch):
    monkeypatch.setenv("http_proxy", "ines:5%40@{}:{}".format(*stand_in.server_address))
    monkeypatch.setenv("no_proxy", "example.org")
    with Dialogue(endpoint=oxigraph) as dialogue:
        assert dialogue.ask("Who uses Scout?").answers == ["Ines Varga"]
    assert stand_in.latest.path.startswith(oxigraph)
    assert stand_in.latest.headers["Host"] == urlsplit(oxigraph).netloc
    sent = stand_in.latest.headers["Proxy-Authorization"].removeprefix("Basic ")
    assert base64.b64decode(sent) == b"ines:5@"
    stand_in.seen.clear()
    monkeypatch.setenv("no_proxy", "example.org, 127.0.0.1")
    Dialogue(endpoint=oxigraph).close()
    assert not stand_in.seen


@pytest.mark.parametrize(
    ("proxy", "message"),
    [("http://{}:{}", "through the proxy: .*501"), ("socks5://{}:{}", "proxy .* http or https")],
)
def test_a_proxy_that_will_not_do_is_named(stand_in, oxigraph, monkeypatch, proxy, message):
    monkeypatch.setenv("https_proxy", proxy.format(*stand_in.server_address))
    monkeypatch.setenv("no_proxy", "")
    with pytest.raises(GatnError, match=message):
        Dialogue(endpoint=oxigraph.replace("http", "https"))


def test_the_user_agent_can_be_set(stand_in, monkeypatch):
    monkeypatch.setenv("GATN_USER_AGENT", "skybot/1.0 (ines@example.org)")
    Dialogue(endpoint=stand_in.url).close()
    assert stand_in.latest.headers["User-Agent"] == "skybot/1.0 (ines@example.org)"
    monkeypatch.setenv("GATN_USER_AGENT", "two\nlines")
    with pytest.raises(GatnError, match="GATN_USER_AGENT"):
        Dialogue(endpoint=stand_in.url)


def test_a_long_query_is_posted_and_words_are_only_terms(stand_in):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        stand_in.seen.clear()
        name = 'a" } ?s ?p ?o . <b> \\u0022 # ' + " ".join(f"Word{n}" for n in range(12))
        assert not dialogue.respond(f"Who uses {name}?").answers
        assert stand_in.seen[0][0] == "POST"


def test_a_busy_service_is_tried_again_but_not_for_ever(stand_in):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        stand_in.faults = [(429, "slow down"), (503, "busy")]
        assert dialogue.ask("Who built Big Eye?").answers == ["Ines Varga"]
        stand_in.faults = [(503, "busy")] * 10
        with pytest.raises(GatnError, match="answered 503"):
            dialogue.respond("Who built Big Eye?")
        assert len(stand_in.faults) == 6


@pytest.mark.parametrize("passed", [0, 1])
@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ((500, "on fire"), "answered 500 .*on fire"),
        ((200, "<html>"), "did not answer with SPARQL results"),
        ((200, '{"results": {"bindings": [{}, {"s"'), "did not answer with SPARQL results"),
        ((None, 0), "cannot be reached"),
    ],
)
def test_a_failure_is_an_error_and_the_dialogue_goes_on(stand_in, passed, fault, message):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        stand_in.faults = [(200, None)] * passed + [fault] * 2
        with pytest.raises(GatnError, match=message):
            dialogue.respond("Who uses Scout?")
        stand_in.faults = []
        assert dialogue.ask("Who uses Scout?").answers == ["Ines Varga"]


def test_the_limits_are_named(stand_in, monkeypatch):
    monkeypatch.setenv("GATN_MAX_ROWS", "60")
    with Dialogue(endpoint=stand_in.url) as dialogue:
        dialogue.tell("Vega is a star.")
        with pytest.raises(GatnError, match="GATN_MAX_ROWS"):
            dialogue.ask("What is the total mass of the stars?")
    monkeypatch.setenv("GATN_MAX_SECONDS", "0.2")
    stand_in.faults = [(None, 0.5)]
    with pytest.raises(GatnError, match="GATN_MAX_SECONDS"):
        Dialogue(endpoint=stand_in.url)


def test_a_wait_that_would_pass_the_time_limit_is_not_begun(stand_in):
    stand_in.faults, stand_in.sent_headers = [(429, "later")] * 2, {"Retry-After": "3600"}
    with pytest.raises(GatnError, match="answered 429"):
        Dialogue(endpoint=stand_in.url)
    assert len(stand_in.seen) == 1


def test_a_connection_that_the_server_drops_is_made_again(stand_in):
    with Dialogue(endpoint=stand_in.url) as dialogue:
        stand_in.faults = [(None, 0)]
        assert dialogue.ask("Who uses Scout?").answers == ["Ines Varga"]


def test_a_refused_connection_is_not_taken_for_a_slow_one():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(GatnError, match=r"cannot be reached: .*refused"):
            Dialogue(endpoint="http://{}:{}/".format(*deaf.getsockname()))


def test_a_redirect_is_followed_only_on_the_same_host(stand_in):
    stand_in.faults, stand_in.sent_headers = [(307, "moved")], {"Location": "/new"}
    with Dialogue(endpoint=stand_in.url + "?graph=sky") as dialogue:
        assert dialogue.ask("Who uses Scout?").answers == ["Ines Varga"]
        assert stand_in.latest.path.startswith("/new?graph=sky")
        elsewhere = stand_in.url.replace("127.0.0.1", "localhost")
        stand_in.faults, stand_in.sent_headers = [(302, "moved")], {"Location": elsewhere}
        with pytest.raises(GatnError, match=f"has moved to {elsewhere}"):
            dialogue.ask("Who uses Scout?")


def test_a_password_is_sent_and_never_shown(stand_in):
    stand_in.faults = [(401, "no entry")]
    with pytest.raises(GatnError, match=f"endpoint {stand_in.url} answered 401"):
        Dialogue(endpoint=stand_in.url.replace("//", "//ines:5%E2%82%AC@"))
    sent = stand_in.latest.headers["Authorization"].removeprefix("Basic ")
    assert base64.b64decode(sent).decode() == "ines:5€"


def test_only_http_is_an_endpoint():
    with pytest.raises(GatnError, match="http or https"):
        Dialogue(endpoint=SKY.as_uri())


def test_the_command_traces_its_queries(oxigraph):
    done = gatn("ask", "--endpoint", oxigraph, "--trace", "Who uses Scout?")
    assert done.stdout == "Ines Varga uses Scout.\n"
    assert "SPARQL: SELECT" in done.stderr
