import http.client
import json
import os
import shutil
import signal
import subprocess
import sys
from urllib.parse import urlsplit

import pytest


class Server:
    """`gatn serve`, on a port of its own."""

    def __init__(self, arguments, environment):
        self.process = subprocess.Popen(
            [sys.executable, "-m", "gatn", "serve", "--port", "0", *map(str, arguments)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env={**os.environ, **environment},
        )
        self.url = self.process.stdout.readline().strip()
        assert self.url, self.process.stderr.read()
        self.port = urlsplit(self.url).port

    def request(self, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        headers = {name.replace("_", "-").title(): value for name, value in headers.items()}
        data = json.dumps(body) if isinstance(body, dict) else body
        try:
            method = "GET" if body is None else "POST"
            connection.request(method, path, data, {"Content-Type": "application/json", **headers})
            response = connection.getresponse()
            response.text = response.read().decode()
            return response
        finally:
            connection.close()

    def api(self, route, **body):
        return json.loads(self.request(f"/api/{route}", body or None).text)

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        try:
            _, errors = self.process.communicate(timeout=30)
        finally:
            self.process.kill()
        assert "Traceback" not in errors
        assert self.process.returncode == 0


@pytest.fixture
def serve():
    servers = []

    def serve(*arguments, **environment):
        servers.append(Server(arguments, environment))
        return servers[-1]

    yield serve
    for server in servers:
        server.stop()


@pytest.fixture(scope="module")
def lucy():
    """For tests that store nothing more."""
    server = Server(["lucy"], {})
    server.api("respond", sentence="Young Lucy saw a saw")
    yield server
    server.stop()


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        names = [os.getenv("GATN_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
        path = next(
            filter(None, map(shutil.which, [*names, playwright.chromium.executable_path])), None
        )
        if path is None:
            stop = pytest.fail if os.getenv("GATN_REQUIRE_CHROMIUM") else pytest.skip
            stop("there is no Chromium: install it, or set GATN_CHROMIUM to its path")
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium, serve):
    """Open the page. It may raise no error, show no alert, and ask nothing of another host."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    page, faults = chromium.new_page(viewport={"width": 1300, "height": 800}), []

    def visit(*arguments, **environment):
        url = serve(*arguments, **environment).url
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda sent: sent.url.startswith(url) or faults.append(sent.url))
        page.goto(url)
        expect(page.locator("#diagram svg")).to_be_attached()
        return page

    yield visit
    page.close()
    assert not faults
