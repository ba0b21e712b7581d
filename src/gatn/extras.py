"""The optional dependencies."""

from __future__ import annotations

from gatn.errors import GatnError


def missing_extra(extra: str, job: str) -> GatnError:
    return GatnError(
        f'{job} needs gatn\'s extra "{extra}". In gatn\'s folder, run: pip install ".[{extra}]"'
    )
