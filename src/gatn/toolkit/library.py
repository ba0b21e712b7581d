"""Finding the files of a grammar, shipped or the user's own."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from gatn.errors import GatnError, Source, listed
from gatn.files import PathLike, read_source

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel has the grammars inside the package; a checkout has them at its top.
SHIPPED = (_PACKAGE if (_PACKAGE / "grammars").is_dir() else _PACKAGE.parent.parent) / "grammars"
_LEXICON_SUFFIXES = (".lex", ".dic")


class GrammarFiles(NamedTuple):
    networks: tuple[Source, ...]
    lexicons: tuple[Source, ...]


def shipped_names() -> list[str]:
    return sorted(folder.name for folder in SHIPPED.iterdir() if folder.is_dir())


def read_grammar(grammar: PathLike, lexicon: PathLike | None = None) -> GrammarFiles:
    """A shipped grammar, a folder of files in the order of their names, or one file.

    A lexicon adds to a folder's own. One file's lexicon is, by default, the one named like it.
    """
    try:
        return _read(_path_of(grammar), lexicon)
    except OSError as error:
        raise GatnError(f"cannot read {grammar}: {error.strerror}") from None


def _read(path: Path, lexicon: PathLike | None) -> GrammarFiles:
    given = [] if lexicon is None else [lexicon]
    if path.is_dir():
        files = sorted(path.iterdir())
        networks = [file for file in files if file.suffix.lower() in (".atn", ".cfg")]
        if not networks:
            raise GatnError(f"the folder {path} has no .atn file")
        lexicons = [*[file for file in files if file.suffix.lower() in _LEXICON_SUFFIXES], *given]
        return GrammarFiles(tuple(map(read_source, networks)), tuple(map(read_source, lexicons)))
    network = read_source(path)
    suffixes = [*_LEXICON_SUFFIXES, *map(str.upper, _LEXICON_SUFFIXES)]
    beside = [file for file in map(path.with_suffix, suffixes) if file != path and file.is_file()]
    return GrammarFiles((network,), tuple(map(read_source, given or beside[:1])))


def _path_of(grammar: PathLike) -> Path:
    if isinstance(grammar, str) and grammar.replace("-", "").isalnum():
        if grammar.lower() in shipped_names():
            return SHIPPED / grammar.lower()
        if not Path(grammar).exists():
            names = listed(shipped_names())
            raise GatnError(f"there is no grammar {grammar}; give a file's path, or {names}")
    return Path(grammar)
