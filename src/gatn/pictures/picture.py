"""A graph to be drawn. Users' words enter DOT here alone, and only as quoted text."""

from __future__ import annotations

import os
import textwrap
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from gatn.errors import GatnError, listed, printable
from gatn.extras import missing_extra
from gatn.files import PathLike, write_atomically

FORMATS = ("svg", "png", "dot")
#: The default size of a picture, in nodes.
MOST_NODES = 100

INK, GREY, LINE = "#1f2933", "#52606d", "#7b8794"
BLUE, PALE_BLUE, PALE_YELLOW, ORANGE, PALE_ORANGE = (
    *("#1d4ed8", "#dbeafe", "#fef9c3"),
    *("#c2410c", "#fed7aa"),
)
#: The look of a node that is only its text.
BARE = {"shape": "plaintext", "width": 0, "height": 0, "margin": 0.04}
_FONT = {"fontname": "Helvetica", "fontcolor": INK}
_PIXELS_PER_INCH = 144
_MOST_PIXELS = 8_000  # along each side of a PNG

_graphviz_is_free = threading.Lock()  # it keeps its state in globals


class Picture:
    """Nodes are known by ids that the caller makes up, never by what they say."""

    def __init__(self, **layout: object) -> None:
        #: What the picture says of itself, such as how much was left out.
        self.caption = ""
        self.is_cut = False
        self._layout = {**_FONT, "fontsize": 12, "pad": 0.15, "bgcolor": "white", **layout}
        self._lines = [
            f"node {_attributes({**_FONT, 'fontsize': 12, 'color': GREY})}",
            f"edge {_attributes({**_FONT, 'fontsize': 10, 'color': LINE, 'arrowsize': 0.7})}",
        ]

    def node(self, name: str, label: str, **style: object) -> None:
        self._lines.append(f"{name} {_attributes({'id': name, 'label': label, **style})}")

    def edge(self, start: str, end: str, label: str = "", /, **style: object) -> None:
        style = {"label": label, **style} if label else style
        self._lines.append(f"{start} -> {end} {_attributes(style)}")

    def cut(self, caption: str) -> None:
        self.caption, self.is_cut = caption, True

    def dot(self, **settings: object) -> str:
        caption = {"label": f"\n{self.caption}"} if self.caption else {}
        lines = [f"graph {_attributes({**self._layout, **caption, **settings})}", *self._lines]
        return "digraph picture {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"

    def svg(self) -> str:
        """The element alone, so that it can stand in a page as well as in a file."""
        text = _rendered(self.dot(), "svg").decode()
        return text[text.index("<svg") :]

    def png(self) -> bytes:
        inches = _MOST_PIXELS // _PIXELS_PER_INCH
        return _rendered(self.dot(dpi=_PIXELS_PER_INCH, size=f"{inches},{inches}"), "png")

    def save(self, path: PathLike) -> None:
        kind = format_of(path)
        content: str | bytes = getattr(self, kind)()
        write_atomically(path, content.encode() if isinstance(content, str) else content)


def format_of(path: PathLike) -> str:
    kind = Path(path).suffix.lower().removeprefix(".").replace("gv", "dot")
    if kind not in FORMATS:
        endings = listed(f".{one}" for one in FORMATS)
        raise GatnError(f"cannot draw to {path}: the name must end in {endings}")
    return kind


def clipped(text: str, most: int) -> str:
    """Users' text on one line of at most so many characters."""
    text = printable(text[: most + 1])
    return text if len(text) <= most else text[: most - 1] + "…"


def wrapped(text: str, width: int, lines: int) -> str:
    return "\n".join(textwrap.wrap(clipped(text, width * lines), width))


def _attributes(values: Mapping[str, object]) -> str:
    return "[" + ", ".join(f"{name}={_quoted(str(value))}" for name, value in values.items()) + "]"


def _quoted(text: str) -> str:
    r"""Graphviz would obey \N and its kin, and read &lt; as <."""
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return '"' + "\\n".join(map(printable, text.split("\n"))) + '"'


def graphviz() -> Any:
    try:
        import pygraphviz
    except ImportError:
        raise missing_extra("pictures", "a picture in SVG or PNG") from None
    return pygraphviz


def _rendered(dot: str, kind: str) -> bytes:
    with _graphviz_is_free, _quietly():
        graph = graphviz().AGraph(string=dot)
        try:
            return bytes(graph.draw(format=kind, prog="dot"))
        except ValueError as error:
            raise GatnError(f"the picture could not be laid out: {error}") from None
        finally:
            graph.close()


@contextmanager
def _quietly() -> Iterator[None]:
    """Graphviz and Fontconfig write remarks, which no user can act on, straight to the stream."""
    kept, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
        os.close(nowhere)
