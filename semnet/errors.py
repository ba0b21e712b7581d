"""semnet's errors."""

from __future__ import annotations

from semnet.nodes import Node


class NetworkError(Exception):
    """A request that the network cannot carry out."""


class OutOfTime(NetworkError):
    """A question that passed the time limit. Its answer is not known to be unknown."""


class Contradiction(NetworkError):
    """A told fact whose opposite follows from the beliefs `against`. It was not stored."""

    def __init__(self, told: Node, against: tuple[Node, ...]) -> None:
        super().__init__(f"{told} contradicts {', '.join(map(str, against)) or 'arithmetic'}")
        self.told = told
        self.against = against


class StoreError(NetworkError):
    """A file that cannot be opened, read or written. It is left as it was."""


class RdfError(NetworkError):
    """RDF that cannot be read or written, with the line at fault if there is one."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class EndpointError(NetworkError):
    """A SPARQL service that failed. What it holds is not known to be unknown."""
