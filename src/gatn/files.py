"""The one place that turns bytes into text and back, and that writes a file."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeAlias

from gatn.errors import GatnError, Source
from gatn.limits import FILE_SIZE, UNPACKED_SIZE

PathLike: TypeAlias = str | os.PathLike[str]

_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # as Python holds a byte that it cannot decode
_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_GZIP = b"\x1f\x8b"
_XML_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']""")
#: A file that declares one of these has often been saved again as another, as its bytes show.
_SELF_EVIDENT = re.compile(r"utf-(?:8|16|32).*|ascii|iso8859-1|cp1252")


def checked_path(given: object) -> str:
    """A path that a program or a user has given. Python would take an empty one for "."."""
    path = os.fspath(given) if isinstance(given, os.PathLike) else given
    if not isinstance(path, str):
        raise GatnError(f"a file is given by a name or a path, not {type(path).__name__}")
    if not path:
        raise GatnError("a file's name cannot be empty")
    return path


def read_source(path: PathLike) -> Source:
    """A text file in any usual encoding, with its lines ended by "\\n"."""
    most = FILE_SIZE.value * 1_000_000
    with _opened(path) as file:
        data = file.read(int(min(most, 2**31)) + 1)
    if len(data) > most:
        raise FILE_SIZE.exceeded(f"{path} is larger than")
    text = _decode(data)
    if "\0" in text:
        raise GatnError(f"cannot read {path}: it is not a text file")
    return Source(str(path), with_plain_newlines(text))


def read_pieces(path: PathLike, size: int = 1_000_000) -> Iterator[str]:
    """A text file of any length, in pieces that end with lines. Line endings stay as they are."""
    with _opened(path) as file:
        head = file.peek(200)
        wide = _wide_encoding(head)
        if encoding := wide or _declared_encoding(head):
            text = io.TextIOWrapper(file, encoding, "replace" if wide else "strict", newline="")
            while piece := text.read(size):
                yield piece + text.readline()
            return
        while data := file.read(size):
            yield _decode_narrow(data + file.readline()).removesuffix("\x1a")


@contextmanager
def _opened(path: PathLike) -> Iterator[io.BufferedReader]:
    """A file's bytes, unpacked if it is gzipped."""
    try:
        with Path(path).open("rb") as file:
            is_packed = file.seekable() and file.peek(2).startswith(_GZIP)
            yield _unpacked(file, path) if is_packed else file
    except UnicodeDecodeError:
        raise GatnError(f"cannot read {path}: it is not in the encoding it declares") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise GatnError(f"cannot read {path}: the gzip file is cut short or damaged") from None
    except (OSError, ValueError) as error:
        raise GatnError(f"cannot read {path}: {getattr(error, 'strerror', '') or error}") from None


def _unpacked(file: io.BufferedReader, path: PathLike) -> io.BufferedReader:
    """It is measured first, which is far quicker than parsing as far as the limit."""
    stream, left = gzip.GzipFile(fileobj=file), UNPACKED_SIZE.value * 1_000_000
    while data := stream.read(1_000_000):
        if (left := left - len(data)) < 0:
            raise UNPACKED_SIZE.exceeded(f"{path} unpacks to more than")
    stream.rewind()
    return io.BufferedReader(stream)


def write_atomically(path: PathLike, data: bytes) -> None:
    """The file has its old contents or all of the new, whatever happens."""
    try:
        given = Path(path)
        # /dev/stdout may lead to a plain file, which the shell has open and may be appending to.
        is_stream = given.match("/dev/std*") or given.match("/dev/fd/*")
        if is_stream or (given.exists() and not given.is_file()):
            with given.open("ab") as stream:
                stream.write(data)
            return
        target = given.resolve()
        if _is_database(target):
            raise ValueError("it is a knowledge base or another database, which would be lost")
        if target.exists() and not os.access(target, os.W_OK):
            raise ValueError("it is read-only")
        draft = target.with_name(f".{target.name}.{os.getpid()}.{threading.get_ident()}")
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        raise GatnError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None


def read_lines(stream: io.BufferedReader) -> Iterator[str]:
    """The lines of a pipe as they arrive, decoded as a file would be."""
    wide = _wide_encoding(stream.peek(4))
    pieces = codecs.iterdecode(iter(stream.read1, b""), wide or "latin-1", errors="replace")
    pending, after_return = "", False
    for piece in pieces:
        # A line ends at its "\r", without waiting to see whether a "\n" follows.
        text = pending + (piece.removeprefix("\n") if after_return else piece)
        after_return = piece.endswith("\r")
        *complete, pending = re.split(r"\r\n?|\n", text)
        yield from (_piped(line, wide) for line in complete)
    if last := _piped(pending, wide):
        yield last


def _piped(line: str, wide: str | None) -> str:
    """Latin-1 only carried the bytes of a narrow line; now that it is whole, decode it."""
    return with_plain_newlines(line if wide else _decode_narrow(line.encode("latin-1")))


def typed_argument(argument: str) -> str:
    """Text from the command line, even where the locale could not decode it."""
    return _decode_narrow(_as_bytes(argument)) if _STRAY_BYTE.search(argument) else argument


def with_plain_newlines(text: str) -> str:
    """Also drops byte-order marks, which joined files have in the middle, and DOS's end mark."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def encoding_of(data: bytes, text: str) -> str | None:
    """The one in which the bytes give the text that gatn reads. None for a mixture, or damage."""
    for encoding in _ENCODINGS:
        raw = data.decode(encoding, "replace")
        if "\ufffd" not in raw and with_plain_newlines(raw) == text:
            return encoding
    return None


def line_ending(raw: str) -> str:
    return found[0] if (found := re.search("\r\n?|\n", raw)) else "\n"


def _is_database(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(16) == b"SQLite format 3\0"
    return False


def _decode(data: bytes) -> str:
    wide = _wide_encoding(data)
    return data.decode(wide, errors="replace") if wide else _decode_narrow(data)


def _decode_narrow(data: bytes) -> str:
    """UTF-8, with any stray bytes read as Windows-1252; or all that, if most of them are stray."""
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return data.decode()
    text = data.decode("utf-8", errors="surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    if stray * 2 > len(text) - len(text.encode("ascii", errors="ignore")):
        return data.decode("cp1252", errors="replace")
    return _STRAY_BYTE.sub(lambda byte: _as_bytes(byte[0]).decode("cp1252", "replace"), text)


def _as_bytes(text: str) -> bytes:
    return text.encode("utf-8", errors="surrogateescape")


def _declared_encoding(head: bytes) -> str | None:
    """The one that an XML declaration names, unless the bytes are the better guide."""
    if not (declared := _XML_ENCODING.match(head)):
        return None
    try:
        "".encode(name := declared[1].decode())
        encoding = codecs.lookup(name).name
    except LookupError:
        raise ValueError(f"it declares the unknown encoding {name}") from None
    return None if _SELF_EVIDENT.fullmatch(encoding) else encoding


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by a byte-order mark or by where the zero bytes fall."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    head = data[:200]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(odd - even) * 4 > len(head):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
