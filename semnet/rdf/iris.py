"""What an IRI may hold, and what a relative one stands for."""

from __future__ import annotations

import re

#: The standard also forbids " | ^ ` and \, but published dumps have those.
NOT_IN_IRI = re.compile(r"[\x00-\x20<>{}]")
SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_PARTS = re.compile(rf"({SCHEME.pattern}|)(//[^/?#]*|)([^?#]*)(\?[^#]*|)(.*)", re.DOTALL)


def resolved(reference: str, base: str) -> str:
    """RFC 3986, section 5.2. urljoin knows only some schemes, and drops empty parts.

    >>> resolved("../g//h#", "http://a/b/c/d?q")
    'http://a/b/g//h#'
    """
    if SCHEME.match(reference):
        return reference
    _, host, path, query, fragment = _PARTS.findall(reference)[0]
    scheme, base_host, base_path, base_query, _ = _PARTS.findall(base)[0]
    if not (host or path):
        return f"{scheme}{base_host}{base_path}{query or base_query}{fragment}"
    if not (host or path.startswith("/")):
        path = (base_path[: base_path.rfind("/") + 1] or "/" * bool(base_host)) + path
    return f"{scheme}{host or base_host}{_without_dots(path)}{query}{fragment}"


def _without_dots(path: str) -> str:
    segments = path.split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == ".." and kept != [""]:
            del kept[-1:]
        elif segment not in (".", ".."):
            kept.append(segment)
    return "/".join(kept + [""] * (segments[-1] in (".", "..")))
