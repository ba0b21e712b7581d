"""Finding the files of a grammar, shipped or the user's own."""

from __future__ import annotations

import os
import time
from collections.abc import Hashable, Sequence
from pathlib import Path
from stat import S_ISDIR, S_ISREG
from typing import NamedTuple

from gatn.errors import GatnError, Source, listed
from gatn.files import PathLike, checked_path, read_source
from gatn.limits import FILE_SIZE

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel has the grammars inside the package; a checkout has them at its top.
SHIPPED = (_PACKAGE if (_PACKAGE / "grammars").is_dir() else _PACKAGE.parent.parent) / "grammars"
_LEXICON_SUFFIXES = (".lex", ".dic")
_MOST_KEPT = 32
_CLOCK_TICK = 2  # seconds: the coarsest time stamps, which are FAT's


class GrammarFiles(NamedTuple):
    networks: tuple[Source, ...]
    lexicons: tuple[Source, ...]


class _Reading(NamedTuple):
    files: GrammarFiles
    #: The files that were read, and the places where another could appear.
    watched: Sequence[str]
    stamps: list[Hashable]


_readings: dict[tuple[object, ...], _Reading] = {}


def shipped_names() -> list[str]:
    return sorted(folder.name for folder in SHIPPED.iterdir() if folder.is_dir())


def names_a_grammar(word: str) -> bool:
    return word in shipped_names() or word.lower().endswith((".atn", ".cfg"))


def read_grammar(grammar: PathLike, lexicon: PathLike | None = None) -> GrammarFiles:
    """A shipped grammar, a folder of files in the order of their names, or one file.

    A lexicon adds to a folder's own. One file's lexicon is, by default, the one named like it.
    Files that have not changed are not read again.
    """
    name = checked_path(grammar)
    # A Path is never the name of a shipped grammar.
    request = (name, type(grammar), lexicon is None or checked_path(lexicon), FILE_SIZE.value)
    earlier = _readings.get(request)
    if earlier is not None and list(map(_stamp, earlier.watched)) == earlier.stamps:
        return earlier.files
    started = time.time()
    try:
        files, searched = _read(_path_of(grammar), lexicon)
    except OSError as error:
        raise GatnError(f"cannot read {grammar}: {error.strerror}") from None
    watched = [*map(str, searched), *[source.name for part in files for source in part]]
    if len(_readings) >= _MOST_KEPT:
        _readings.clear()
    _readings[request] = _Reading(files, watched, [_stamp(path, started) for path in watched])
    return files


def _stamp(path: str, read_at: float = float("inf")) -> Hashable:
    """What any change to a file would change. If that is in doubt, it equals no other stamp."""
    try:
        status = os.stat(path)  # noqa: PTH116 (a Path would take several times as long)
    except OSError:
        return None
    # A second edit within one tick of the clock would leave the times as they are.
    is_recent = max(status.st_mtime, status.st_ctime) > read_at - _CLOCK_TICK
    if is_recent or not (S_ISREG(status.st_mode) or S_ISDIR(status.st_mode)):
        return object()
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _read(path: Path, lexicon: PathLike | None) -> tuple[GrammarFiles, list[Path]]:
    """The files, and the paths that were searched for them."""
    lexicons = [] if lexicon is None else [lexicon]
    if path.is_dir():
        searched, files = [path], sorted(path.iterdir())
        networks = [file for file in files if file.suffix.lower() in (".atn", ".cfg")]
        if not networks:
            raise GatnError(f"the folder {path} has no .atn file")
        lexicons[:0] = [file for file in files if file.suffix.lower() in _LEXICON_SUFFIXES]
    elif path.suffix.lower() in _LEXICON_SUFFIXES:
        raise GatnError(f"{path} is a lexicon; name its grammar, and give it with --lexicon")
    else:
        suffixes = [*_LEXICON_SUFFIXES, *map(str.upper, _LEXICON_SUFFIXES)]
        searched, networks = [path.with_suffix(suffix) for suffix in suffixes], [path]
        beside: list[PathLike] = [file for file in searched if file != path and file.is_file()]
        lexicons = lexicons or beside[:1]
    found = GrammarFiles(tuple(map(read_source, networks)), tuple(map(read_source, lexicons)))
    return found, searched


def _path_of(grammar: PathLike) -> Path:
    if isinstance(grammar, str) and grammar.replace("-", "").isalnum():
        if grammar.lower() in shipped_names():
            return SHIPPED / grammar.lower()
        if not Path(grammar).exists():
            names = listed(shipped_names())
            raise GatnError(f"there is no grammar {grammar}; give a file's path, or {names}")
    return Path(grammar)
