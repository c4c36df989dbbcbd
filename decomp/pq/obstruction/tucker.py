"""Tucker's five kinds of minimal matrix with no consecutive order, and how to spot them.

With their rows and columns in the order used here, and chains of any length::

    I           II            III           IV             V
    1 1 . .     1 1 . . .     1 1 . . .     1 1 . . . .    1 1 . . .
    . 1 1 .     . 1 1 . .     . 1 1 . .     . . 1 1 . .    . . 1 1 .
    . . 1 1     . . 1 1 .     . . 1 1 .     . . . . 1 1    1 1 1 1 .
    1 . . 1     1 1 1 . 1     . 1 1 . 1     . 1 . 1 . 1    . 1 1 . 1
                . 1 1 1 1

A minimal conflict holds one of them that uses all its rows. So only the columns are left to
find, and each is known by exactly which rows hold it.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, takewhile
from typing import Literal

import attrs

from decomp.pq.obstruction.conflicts import SMALL_CONFLICT
from decomp.primitives.arrays import as_ints
from decomp.primitives.rows import Rows

TuckerKind = Literal["I", "II", "III", "IV", "V"]
_Columns = Iterator[tuple[int, ...]]
_Template = Callable[[int], _Columns]


@attrs.frozen
class Tucker:
    """A submatrix of one of the five kinds, its rows and columns in the order shown above."""

    kind: TuckerKind
    rows: list[int]
    columns: list[int]

    @property
    def corners(self) -> list[int]:
        """Three columns of which any two are linked by rows that avoid the third."""
        places = {"IV": (0, 2, 4), "V": (0, 3, 4)}.get(self.kind, (0, -2, -1))
        return [self.columns[place] for place in places]


def tucker_submatrix(family: Rows, conflict: list[int]) -> Tucker:
    """The submatrix within a minimal `conflict`, as `ConflictFinder` returns it."""
    count = len(conflict)
    holders = family.take(as_ints(conflict)).transposed()
    column_held_by = {
        frozenset(holders.row(column)): column
        for column in reversed(range(family.width))
        if 0 < holders.size(column) <= 4
    }
    for kind, template, arrangement, shift in _candidates(count):
        found = (
            column_held_by.get(frozenset(arrangement[(row + shift) % count] for row in rows), -1)
            for rows in template(count)
        )
        columns = list(takewhile(lambda column: column >= 0, found))
        if len(columns) == count + _EXTRA_COLUMNS[kind]:
            rows = [conflict[arrangement[(row + shift) % count]] for row in range(count)]
            return Tucker(kind, rows, columns)
    raise AssertionError("a minimal conflict always holds a Tucker matrix")


def _candidates(count: int) -> Iterator[tuple[TuckerKind, _Template, Sequence[int], int]]:
    """Each kind with each way to arrange the rows. For a ring those are just its rotations.

    A wrong rotation soon asks for a column that is not there, and no column serves more than a
    few rotations, so trying them all takes linear time.
    """
    ring = count > SMALL_CONFLICT
    for kind, template in _TEMPLATES.items():
        if count == 4 or kind in ("I", "III") or (kind == "II" and count > 4):
            for arrangement in [range(count)] if ring else permutations(range(count)):
                for shift in range(count if ring and kind != "I" else 1):
                    yield kind, template, arrangement, shift


def _ring(count: int) -> _Columns:
    return ((row - 1, row) for row in range(count))


def _chain_with_two_ends_taken(count: int) -> _Columns:
    lacks_last, lacks_first = count - 2, count - 1
    yield 0, lacks_last
    yield from ((row - 1, row, lacks_last, lacks_first) for row in range(1, count - 2))
    yield count - 3, lacks_first
    yield lacks_last, lacks_first


def _chain_with_intruder(count: int) -> _Columns:
    yield (0,)
    yield from ((row - 1, row, count - 1) for row in range(1, count - 1))
    yield (count - 2,)
    yield (count - 1,)


_TEMPLATES: dict[TuckerKind, _Template] = {
    "I": _ring,
    "II": _chain_with_two_ends_taken,
    "III": _chain_with_intruder,
    "IV": lambda _: iter([(0,), (0, 3), (1,), (1, 3), (2,), (2, 3)]),
    "V": lambda _: iter([(0, 2), (0, 2, 3), (1, 2, 3), (1, 2), (3,)]),
}
_EXTRA_COLUMNS = {"I": 0, "II": 0, "III": 1, "IV": 2, "V": 1}
