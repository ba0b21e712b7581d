"""The SPARQL protocol: one kept-alive connection, a time limit, retries and paging.

urllib3's own retries and redirects are off. They would give each try the whole time limit again,
and follow a redirect to any host.
"""

from __future__ import annotations

import base64
import json
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import SplitResult, unquote, urlencode, urljoin, urlsplit

import urllib3
from urllib3.exceptions import HTTPError, InvalidHeader, ProtocolError

from semnet.errors import EndpointError
from semnet.rdf.terms import XSD, Literal, RdfTerm

Row: TypeAlias = dict[str, RdfTerm]

_LONGEST_URL = 2_000
_TRIES = 4
_FIRST_WAIT = 0.25
_BUSY = (429, 503)


class Limits(NamedTuple):
    """For one question, each with what to say of the endpoint when it is passed."""

    seconds: float
    too_late: str
    rows: int
    too_much: str


class Client:
    def __init__(self, url: str, limits: Limits) -> None:
        self._url = _checked(url)
        #: Without any password, for messages.
        self.name = _without_password(self._url)
        self.most_rows = limits.rows
        #: Is given each query before it is sent.
        self.listener: Callable[[str], None] | None = None
        self._headers = {"Accept": "application/sparql-results+json", "User-Agent": "gatn"}
        if self._url.username:  # urllib3.make_headers would encode a password as Latin-1
            secret = unquote(f"{self._url.username}:{self._url.password or ''}").encode()
            self._headers["Authorization"] = f"Basic {base64.b64encode(secret).decode()}"
        self._pool: urllib3.HTTPConnectionPool | None = None
        self._limits = limits
        #: A server may cut its results short in silence, but not below what it has sent before.
        self._most_sent = 0
        self.start_clock()

    def start_clock(self) -> None:
        self._deadline = time.monotonic() + self._limits.seconds

    def close(self) -> None:
        if self._pool:
            self._pool.close()
            self._pool = None

    def select(self, variables: Sequence[str], pattern: str, limit: int = 0) -> list[Row]:
        """The distinct rows, or `limit` of them. With no limit, too many are an error."""
        names = " ".join(f"?{name}" for name in variables)
        query, wanted = (
            f"SELECT DISTINCT {names or '*'} WHERE {{\n{pattern}\n}}",
            limit or self.most_rows + 1,
        )
        before = self._most_sent
        rows = self._rows(f"{query} LIMIT {wanted}")
        may_be_cut = 0 < len(rows) < wanted and len(rows) >= before
        if may_be_cut and self._rows(f"{query} LIMIT 1 OFFSET {len(rows)}"):
            size, rows = len(rows), []
            while len(rows) < wanted:
                most = min(size, wanted - len(rows))
                page = self._rows(f"{query} ORDER BY {names} LIMIT {most} OFFSET {len(rows)}")
                rows += page
                if len(page) < most:
                    break
        if not limit and len(rows) > self.most_rows:
            raise self.too_much()
        return rows

    def _rows(self, query: str) -> list[Row]:
        if self.listener:
            self.listener(query)
        body = self._answer(query)
        try:
            found = json.loads(body)["results"]["bindings"]
            rows = [{name: _term(value) for name, value in row.items()} for row in found]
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
                self._pool = urllib3.connection_from_url(_without_password(self._url))
            return self._sent(self._pool, query)
        except (HTTPError, UnicodeError) as error:
            # By urllib3's own classes, a refused connection is a timeout too.
            cause = _cause(error)
            if isinstance(cause, TimeoutError):
                raise self._late() from None
            reason = getattr(cause, "strerror", "") or cause
            raise self._failure(f"cannot be reached: {reason}") from None

    def _sent(
        self, pool: urllib3.HTTPConnectionPool, query: str
    ) -> tuple[urllib3.BaseHTTPResponse, bytes]:
        form, path = urlencode({"query": query}), self._url.path or "/"
        own = f"{path}?{self._url.query}" if self._url.query else path
        timeout = urllib3.Timeout(total=self._time_left())
        send = partial(
            pool.urlopen, timeout=timeout, retries=False, redirect=False, preload_content=False
        )
        if len(own) + len(form) < _LONGEST_URL:
            response = send(
                "GET", f"{own}{'&' if self._url.query else '?'}{form}", None, self._headers
            )
        else:
            kind = {"Content-Type": "application/x-www-form-urlencoded"}
            response = send("POST", own, form.encode(), self._headers | kind)
        with response:
            # The timeout is for each read, so it would never stop an answer that trickles.
            parts = []
            while part := response.read1(1 << 20, decode_content=False):
                parts.append(part)
                self._time_left()
        return response, b"".join(parts)

    def _time_left(self) -> float:
        if (left := self._deadline - time.monotonic()) <= 0:
            raise self._late()
        return left

    def too_much(self) -> EndpointError:
        return self._failure(self._limits.too_much)

    def _late(self) -> EndpointError:
        return self._failure(self._limits.too_late)

    def _failure(self, what: str) -> EndpointError:
        return EndpointError(f"the endpoint {self.name} {what}")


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
    text = value["value"] + ""  # it must be a string
    if value["type"] in ("uri", "bnode"):
        return text if value["type"] == "uri" else f"_:r{text.encode().hex()}"
    language, datatype = value.get("xml:lang", ""), value.get("datatype", "")
    return Literal(text, "" if language or datatype == XSD + "string" else datatype, language)


def _wait(retry_after: str, default: float) -> float:
    try:
        return urllib3.Retry().parse_retry_after(retry_after)
    except (InvalidHeader, ValueError):
        return default


def _cause(error: Exception) -> BaseException:
    """The socket's own error, which urllib3 has wrapped."""
    inner = (one for one in error.args if isinstance(one, Exception))
    return next(inner, error.__cause__ or error)


def _brief(body: bytes) -> str:
    text = " ".join(body[:200].decode(errors="replace").split())
    return "".join(filter(str.isprintable, text)) or "(no text)"
