"""The routes, and the socket that they are served on."""

from __future__ import annotations

import asyncio
import inspect
import json
import os
import socket
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from gatn.errors import GatnError, listed
from gatn.limits import Limit
from gatn.workbench.bench import Bench, Json
from gatn.workbench.guard import Guard, refused

REQUEST_SIZE = Limit("GATN_MAX_REQUEST_MB", 2, "MB")

_LOOPBACK = "127.0.0.1"
_STATIC = Path(__file__).with_name("static")
_MEDIA = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_GETS = ("conversation", "grammar")
_POSTS = ("respond", "complete", "generate", "network", "trace", "diagram", "edit")


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise GatnError(f"cannot listen on port {port}: {cause}. Try another --port.") from None


def serve(bench: Bench, listener: socket.socket) -> None:
    """Until Ctrl-C."""
    app = Guard(_application(bench), listener.getsockname()[1])
    config = uvicorn.Config(app, log_level="error", lifespan="off", ws="none", proxy_headers=False)
    uvicorn.Server(config).run([listener])


def _application(bench: Bench) -> Starlette:
    turn = asyncio.Lock()

    async def call(method: Callable[..., Json], request: Request) -> Response:
        arguments = _checked(method, await _body(request)) if request.method == "POST" else {}
        # The bench does one thing at a time, in a thread, so that the server goes on answering.
        async with turn:
            try:
                return _json(await run_in_threadpool(partial(method, **arguments)))
            except GatnError as error:
                return _json({"error": bench.described(error)}, 422)

    routes = [
        *[Route(f"/api/{one}", partial(call, getattr(bench, one))) for one in _GETS],
        *[Route(f"/api/{n}", partial(call, getattr(bench, n)), methods=["POST"]) for n in _POSTS],
        *[Route(f"/{f.name}", _file(f)) for f in _STATIC.iterdir() if f.suffix in _MEDIA],
        Route("/", _file(_STATIC / "index.html")),
    ]
    return Starlette(routes=routes, exception_handlers={HTTPException: _refusal})


def _file(path: Path) -> Callable[[Request], Awaitable[Response]]:
    """It is read now, so no request leads to the file system."""
    content = path.read_bytes()

    async def send(_: Request) -> Response:
        return Response(content, media_type=_MEDIA[path.suffix])

    return send


def _json(value: Json, status: int = 200) -> Response:
    return Response(json.dumps(value, default=str), status, media_type="application/json")


def _refusal(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return refused(error.status_code, error.detail)


async def _body(request: Request) -> Any:
    if request.headers.get("content-type", "").split(";")[0].strip().lower() != "application/json":
        raise HTTPException(415, "the Content-Type must be application/json")
    most, data = REQUEST_SIZE.value * 1_000_000, bytearray()
    too_large = HTTPException(413, REQUEST_SIZE.message("the request is larger than"))
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    try:
        async for chunk in request.stream():
            data += chunk
            if len(data) > most:
                raise too_large
        return json.loads(data)
    except (ValueError, RecursionError, ClientDisconnect):
        raise HTTPException(400, "the request is not valid JSON") from None


def _checked(method: Callable[..., Json], body: Any) -> Json:
    """The body's fields are the method's arguments: strings, or for files an object of them."""
    parameters = inspect.signature(method).parameters
    if not isinstance(body, dict) or not parameters.keys() >= body.keys():
        raise HTTPException(400, f"expected an object with {listed(parameters)}")
    for name, parameter in parameters.items():
        value = body.get(name, parameter.default)
        if parameter.annotation == "str":
            if not isinstance(value, str):
                raise HTTPException(400, f"{name} must be a string")
        elif not (isinstance(value, dict) and all(isinstance(v, str) for v in value.values())):
            raise HTTPException(400, f"{name} must be an object of strings")
    return body
