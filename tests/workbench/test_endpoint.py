"""The workbench over a SPARQL service, whose facts are in the network only during a question."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest
from pyoxigraph import QueryResultsFormat, Store
from support import ROOT


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        (query,) = parse_qs(body or urlsplit(self.path).query)["query"]
        results = self.server.graph.query(query).serialize(format=QueryResultsFormat.JSON)
        self.send_response(200)
        self.send_header("Content-Type", "application/sparql-results+json")
        self.end_headers()
        self.wfile.write(results)

    do_POST = do_GET


@pytest.fixture
def endpoint():
    with HTTPServer(("127.0.0.1", 0), Service) as server:
        server.graph = Store()
        server.graph.load(path=ROOT / "examples/geography/islands.ttl")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield "http://{}:{}/".format(*server.server_address)
        server.shutdown()


def test_a_services_facts_are_in_the_proof_before_and_after_an_edit(endpoint, serve):
    server = serve("--endpoint", endpoint)
    for _ in range(2):
        turn = server.api("respond", sentence="Does Ostrey border Norvik?")
        assert [(one["text"], one["node"]) for one in turn["reasons"]] == [
            ("Ostrey borders Norvik.", None),
            ("Yes, Ostrey borders Norvik.", None),
        ]
        file = server.api("grammar")["files"][0]
        assert "files" in server.api("edit", files={file["name"]: file["text"] + "; edited"})
