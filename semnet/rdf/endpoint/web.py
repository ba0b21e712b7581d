"""The SPARQL protocol: one kept-alive connection, proxies, retries and paging.

urllib3's own retries and redirects are off. They would give each try the whole time limit again,
and follow a redirect to any host.
"""

from __future__ import annotations

import base64
import json
import os
import string
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from urllib.parse import SplitResult, unquote, urljoin, urlsplit
from urllib.request import getproxies, proxy_bypass

import urllib3
from urllib3.exceptions import HTTPError, InvalidHeader, ProtocolError, ProxyError

from semnet.errors import EndpointError
from semnet.rdf.endpoint.client import Client, Limits, Row, blank, literal, selection, spelt
from semnet.rdf.terms import Literal, RdfTerm

_NO_RETRIES = urllib3.Retry(False)
_PLAIN = f"{string.ascii_letters}{string.digits}_.-~".encode()
_TRIES = 4
_FIRST_WAIT = 0.25
_BUSY = (429, 503)
#: Virtuoso sorts no more than 10,000 rows, those that an OFFSET skips included.
_LONGEST_PAGE = 5_000


class WebClient(Client):
    kind = "endpoint"

    def __init__(self, url: str, limits: Limits) -> None:
        self._url = _checked(url)
        super().__init__(_without_password(self._url), limits)
        self._headers = {
            "Accept": "application/sparql-results+json",
            "Content-Type": "application/x-www-form-urlencoded",
            "User-Agent": _user_agent(),
            **_credentials("Authorization", self._url),
        }
        self._pool: urllib3.HTTPConnectionPool | None = None
        self._target = ""
        #: A server may cut its results short in silence, but not below what it has sent before.
        self._most_sent = 0

    def close(self) -> None:
        if self._pool:
            self._pool.close()
            self._pool = None

    def _select(self, variables: Sequence[str], pattern: str, limit: int) -> list[Row]:
        before = self._most_sent
        rows = super()._select(variables, pattern, limit)
        may_be_cut = 0 < len(rows) < limit and len(rows) >= before
        if may_be_cut and self._rows(f"{selection(variables, pattern)} LIMIT 1 OFFSET {len(rows)}"):
            return self._paged(variables, pattern, limit, min(len(rows), _LONGEST_PAGE))
        return rows

    def _paged(self, variables: Sequence[str], pattern: str, limit: int, size: int) -> list[Row]:
        """In the order of a key, each page from the last key of the one before.

        A digest sorts alike under any collation. OFFSET skips only the rows that share that key.
        """
        names = [f"?{name}" for name in variables]
        text = ', " ", '.join([f'COALESCE(STR({name}), "")' for name in names])
        keyed = f"{{ {selection(variables, pattern)} }}\nBIND(MD5(CONCAT({text})) AS ?page_key)"
        rows: list[Row] = []
        last, ties = Literal(""), 0
        while len(rows) < limit:
            query = selection(
                ["page_key", *variables], f"{keyed} FILTER(?page_key >= {spelt(last)})"
            )
            most, order = min(size, limit - len(rows)), " ".join(["?page_key", *names])
            page = self._rows(f"{query} ORDER BY {order} LIMIT {most} OFFSET {ties}")
            if not all(isinstance(row.get("page_key"), Literal) for row in page):
                raise self._failure("cuts its results short, and cannot give them in pages")
            for key in [Literal(row.pop("page_key")[0]) for row in page]:
                last, ties = key, ties + 1 if key == last else 1
            rows += page
            if len(page) < most:
                break
        return rows

    def _run(self, query: str) -> list[Row]:
        body = self._answer(query)
        try:
            found = json.loads(body)["results"]["bindings"]
            rows = [{name: _term(value) for name, value in row.items()} for row in found if row]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise self._failure(
                f"did not answer with SPARQL results in JSON: {_brief(body)}"
            ) from None
        self._most_sent = max(self._most_sent, len(rows))
        return rows

    def _answer(self, query: str) -> bytes:
        for attempt in range(_TRIES):
            response, body = self._exchange(query)
            if response.status == 200:
                if response.headers.get("X-SQL-State"):  # how Virtuoso marks a partial result
                    raise self._failure("ran out of time, and sent only a part of the answer")
                return body
            if location := response.get_redirect_location():
                self._follow(location)
                continue
            wait = _wait(response.headers.get("Retry-After", ""), _FIRST_WAIT * 2**attempt)
            if response.status not in _BUSY or attempt + 1 == _TRIES or wait > self._time_left():
                break
            time.sleep(wait)
        raise self._failure(f"answered {response.status} {response.reason}: {_brief(body)}")

    def _follow(self, location: str) -> None:
        target = _checked(urljoin(self.name, location))
        is_weaker = (self._url.scheme, target.scheme) == ("https", "http")
        if target.hostname != self._url.hostname or is_weaker:
            raise self._failure(f"has moved to {target._replace(query='').geturl()}")
        self._url = target._replace(query=self._url.query)
        self.close()

    def _exchange(self, query: str) -> tuple[urllib3.BaseHTTPResponse, bytes]:
        try:
            if self._pool:
                # The server may close an idle connection just as the query is sent.
                with suppress(ProtocolError):
                    return self._sent(self._pool, query)
            else:
                self._pool, self._target = _route_to(self._url)
            return self._sent(self._pool, query)
        except (HTTPError, UnicodeError) as error:
            # By urllib3's own classes, a refused connection is a timeout too.
            cause = _cause(error)
            if isinstance(cause, TimeoutError):
                raise self._late() from None
            reason = getattr(cause, "strerror", "") or cause
            way = " through the proxy" * isinstance(error, ProxyError)
            raise self._failure(f"cannot be reached{way}: {reason}") from None

    def _sent(
        self, pool: urllib3.HTTPConnectionPool, query: str
    ) -> tuple[urllib3.BaseHTTPResponse, bytes]:
        # A GET would have urllib3 go through the query twice, a character at a time.
        response = pool.urlopen(
            "POST",
            self._target,
            body=_form(query),
            headers=self._headers,
            timeout=urllib3.Timeout(total=self._time_left()),
            retries=_NO_RETRIES,
            assert_same_host=False,
            redirect=False,
            preload_content=False,
        )
        with response:
            # The timeout is for each read, so it would never stop an answer that trickles.
            parts = []
            while part := response.read1(1 << 20, decode_content=False):
                parts.append(part)
                self._time_left()
        return response, b"".join(parts)


def _form(query: str) -> bytes:
    """As `urlencode` gives it, which goes a byte at a time."""
    text = query.encode().replace(b"%", b"%25")
    for byte in set(text.translate(None, _PLAIN + b"%")):
        text = text.replace(bytes([byte]), b"%%%02X" % byte)
    return b"query=" + text


def _route_to(url: SplitResult) -> tuple[urllib3.HTTPConnectionPool, str]:
    """A pool, through any proxy that the environment has for the host, and what to ask it for."""
    whole = _without_password(url._replace(fragment=""))
    path = SplitResult("", "", url.path or "/", url.query, "").geturl()
    proxies = getproxies()
    address = proxies.get(url.scheme) or proxies.get("all")
    if not address or proxy_bypass(url.netloc.rpartition("@")[2]):
        return urllib3.connection_from_url(whole), path
    try:
        proxy = _checked(address if "://" in address else f"http://{address}")
    except EndpointError:
        raise EndpointError(
            f"the proxy in {url.scheme}_proxy or all_proxy must be an http or https URL"
        ) from None
    credentials = _credentials("Proxy-Authorization", proxy)
    manager = urllib3.ProxyManager(_without_password(proxy), proxy_headers=credentials)
    return manager.connection_from_url(whole), whole if url.scheme == "http" else path


def _credentials(header: str, url: SplitResult) -> dict[str, str]:
    """urllib3.make_headers would encode a password as Latin-1."""
    secret = unquote(f"{url.username}:{url.password or ''}").encode()
    return {header: f"Basic {base64.b64encode(secret).decode()}"} if url.username else {}


def _user_agent() -> str:
    agent = os.environ.get("GATN_USER_AGENT", "").strip() or "gatn"
    if not (agent.isascii() and agent.isprintable()):
        raise EndpointError(f"GATN_USER_AGENT must be one line of ASCII, not {agent!a}")
    return agent


def _checked(url: str) -> SplitResult:
    try:
        parts = urlsplit(url.strip())
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return parts
    except (ValueError, AttributeError):
        pass
    raise EndpointError("an endpoint is an http or https URL, such as http://localhost:7878/query")


def _without_password(url: SplitResult) -> str:
    return url._replace(netloc=url.netloc.rpartition("@")[2]).geturl()


def _term(value: dict[str, Any]) -> RdfTerm:
    if value["type"] == "triple":
        return blank(json.dumps(value["value"], sort_keys=True))
    text = value["value"] + ""  # it must be a string
    if value["type"] in ("uri", "bnode"):
        return text if value["type"] == "uri" else blank(text)
    return literal(text, value.get("datatype", ""), value.get("xml:lang", ""))


def _wait(retry_after: str, default: float) -> float:
    try:
        return urllib3.Retry().parse_retry_after(retry_after)
    except (InvalidHeader, ValueError):
        return default


def _cause(error: Exception) -> BaseException:
    """The socket's own error, which urllib3 has wrapped."""
    cause: BaseException = error
    while isinstance(cause, HTTPError):
        inner = (one for one in cause.args if isinstance(one, Exception))
        if (deeper := next(inner, cause.__cause__)) is None:
            break
        cause = deeper
    return cause


def _brief(body: bytes) -> str:
    text = " ".join(body[:200].decode(errors="replace").split())
    return "".join(filter(str.isprintable, text)) or "(no text)"
