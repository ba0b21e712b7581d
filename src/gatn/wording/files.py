"""Loading an RDF file, and saving one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from gatn.errors import GatnError, printable
from gatn.files import PathLike, read_pieces, write_atomically
from gatn.limits import room_for_nesting
from gatn.progress import with_progress
from gatn.wording.words import English, Learner
from semnet.collector import without_collector
from semnet.errors import RdfError
from semnet.rdf.bulk import lasting
from semnet.rdf.exporting import document_of
from semnet.rdf.formats import Format
from semnet.rdf.importing import take_in
from semnet.rdf.writing import write


def load(learner: Learner, path: PathLike, form: Format) -> list[str]:
    """The result is notices for the user."""
    from semnet.rdf.reading import read  # its patterns are slow to compile

    name = Path(path).name

    def pieces() -> Iterable[str]:
        return with_progress(read_pieces(path), f"reading {name}, megabytes")

    try:
        with lasting():
            with room_for_nesting():
                document = read(pieces, form, Path(path).absolute().as_uri())
            notices = take_in(
                learner.network,
                document,
                English(learner),
                lambda facts: with_progress(facts, f"loading {name}, triples"),
            )
    except RdfError as error:
        raise _FileError(path, error) from None
    return list(map(printable, notices))


def save(learner: Learner, path: PathLike, form: Format, notes: Sequence[str]) -> None:
    try:
        with without_collector():
            text = write(document_of(learner.network, English(learner), notes), form)
    except RdfError as error:
        raise GatnError(f"cannot write {path}: {error}") from None
    write_atomically(path, text.encode())


class _FileError(GatnError):
    """The file is not held in memory, so there is a line but no excerpt."""

    def __init__(self, path: PathLike, error: RdfError) -> None:
        super().__init__(f"{path}:{error.line}: {error}" if error.line else f"{path}: {error}")
        self._line = error.line

    @property
    def line(self) -> int | None:
        return self._line
