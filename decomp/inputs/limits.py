"""The sizes up to which every index, also into working arrays, fits in 32 bits."""

import itertools

from decomp.errors import InputError, warn
from decomp.primitives import COMPILED

MAX_ITEMS = 2**28
"""Sets, elements or vertices."""

MAX_ENTRIES = 2**30 - 1
"""Memberships, or the two ends of edges."""

LARGE = 100_000
"""Entries that take about a second uncompiled."""

_LARGE_INPUTS = itertools.count()


def check_items(count: int, what: str) -> None:
    """Refuse more sets, elements or vertices than can be indexed."""
    if count > MAX_ITEMS:
        raise _too_many(count, MAX_ITEMS, what)


def check_entries(count: int, what: str) -> None:
    """Refuse more entries than can be indexed. Every input passes here."""
    if count > MAX_ENTRIES:
        raise _too_many(count, MAX_ENTRIES, what)
    if not COMPILED:
        expect_work(count)


def expect_work(steps: int) -> None:
    """Without the compiled kernels, say once why a large input will be slow."""
    if steps >= LARGE and not COMPILED and next(_LARGE_INPUTS) == 0:
        _say_uncompiled()


def _say_uncompiled() -> None:
    warn(
        "decomp was installed without its compiled kernels, so large inputs take over a hundred "
        "times as long; install it again with a C compiler, and pip install -v shows any failure",
        RuntimeWarning,
    )


def _too_many(count: int, limit: int, what: str) -> InputError:
    return InputError(
        f"{count:,} {what} are more than the index limit of {limit:,}; split the input"
    )
