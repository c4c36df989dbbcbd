"""Tables that keep their numbers."""

import numbers
from collections.abc import Mapping
from typing import Any, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.errors import InputError
from decomp.inputs.family import FamilyLike, SetFamily, as_family
from decomp.inputs.foreign import Frame, known_form
from decomp.inputs.lookalikes import table_of_records
from decomp.inputs.matrices import CellRule, is_matrix, is_sparse, matrix_rows
from decomp.inputs.names import Name, Names, is_file
from decomp.pickles import stored
from decomp.primitives.arrays import as_ints
from decomp.primitives.rows import Rows, grouped
from decomp.wording import brief, counted

_A_COUNT = CellRule(
    lambda cells: np.isfinite(cells) & (cells.imag == 0) & (cells.real >= 0),
    "but a count is a number, 0 or more; write 0 for what is absent, and keep names in the index",
)


@stored
@attrs.frozen(eq=False, repr=False)
class Counts:
    """A table of counts or shares, as `read_counts` gives it. Only cells above 0 take memory."""

    _family: SetFamily
    _values: NDArray[np.float64]  # one for each entry of the family

    @property
    def rows(self) -> tuple[Name, ...]:
        """The names of the rows, or their numbers from 0."""
        return self._family.names

    @property
    def columns(self) -> tuple[Name, ...]:
        """The names of the columns, or their numbers from 0."""
        return self._family.elements

    def to_family(self) -> SetFamily:
        """For each row, the set of the columns in which it is above 0."""
        return self._family

    def to_numpy(self) -> NDArray[np.float64]:
        """Every cell, in a new array."""
        rows = self._family._rows
        cells = np.zeros((len(self.rows), len(self.columns)))
        cells[np.asarray(rows.owners()), np.asarray(rows.members)] = self._values
        return cells

    def _transposed(self) -> "Counts":
        family = self._family
        values = self._values[np.argsort(np.asarray(family._rows.members), kind="stable")]
        return Counts(
            SetFamily._of(family._rows.transposed(), family._elements, family._names), values
        )

    def __eq__(self, other: object) -> bool:
        """Equal names and numbers, in the same order."""
        if not isinstance(other, Counts):
            return NotImplemented
        return self._family == other._family and np.array_equal(self._values, other._values)

    def __hash__(self) -> int:
        return hash(self._family)

    def __repr__(self) -> str:
        sizes = counted(len(self.rows), "row"), counted(len(self.columns), "column")
        return f"<Counts: {', '.join(sizes)}, {counted(len(self._values), 'cell')} above 0>"


TableLike: TypeAlias = Counts | FamilyLike
"""`Counts`, a matrix or a data frame of numbers, or a family of sets."""


def as_counts(table: Any) -> Counts:
    """The gate of every algorithm on tables. In a family, the cells of a set hold its weight."""
    if isinstance(table, Counts):
        return _weighted(table._family, table._values)
    if is_file(table):
        raise InputError(f"expected a table, but got {brief(table)}; for a file, use read_counts")
    if not isinstance(table, SetFamily):
        table = table_of_records(table) or known_form(table)
    if isinstance(table, np.ndarray) and table.ndim < 2 and table.dtype != object:
        raise InputError(f"a table needs two dimensions, but this has shape {table.shape}")
    if not is_matrix(table):
        _refuse_lookalikes(table)
        family = as_family(table)
        return _weighted(family, np.ones(len(family._rows.members)))
    table = table.with_names_in_front() if isinstance(table, Frame) else table
    rows = matrix_rows(table, _A_COUNT)
    names = Names.positions(rows.count), Names.positions(rows.width)
    if isinstance(table, Frame):
        names = Names.labels(table.row_labels), Names.distinct(table.column_labels, "the header")
    return Counts(SetFamily._of(rows, *names), _values(table, rows))


def _values(matrix: Any, rows: Rows) -> NDArray[np.float64]:
    """The number at each entry of `rows`. Repeated entries of a sparse matrix add up."""
    owners, members = np.asarray(rows.owners(), np.int64), np.asarray(rows.members)
    if not is_sparse(matrix):
        cells = np.asarray(matrix.cells() if isinstance(matrix, Frame) else matrix)
        return np.array(cells[owners, members].astype(complex).real, float)
    triples, entries = matrix.tocoo(), owners * rows.width + members
    places = np.asarray(triples.row, np.int64) * rows.width + triples.col
    kept = np.isin(places, entries)
    values = np.asarray(triples.data)[kept].astype(complex).real
    return np.asarray(np.bincount(np.searchsorted(entries, places[kept]), values), float)


def _weighted(family: SetFamily, values: NDArray[np.float64]) -> Counts:
    if family._weights is None:
        return Counts(family, values)
    rows, owners = family._rows, np.asarray(family._rows.owners())
    values = values * (family._weights / family._weights.max(initial=1e-300))[owners]
    members = np.asarray(rows.members)[values > 0]
    rows = grouped(as_ints(owners[values > 0]), as_ints(members), rows.count, rows.width)
    return Counts(SetFamily._of(rows, family._names, family._elements), values[values > 0])


def _refuse_lookalikes(sets: object) -> None:
    """Elsewhere nested lists are sets, so their numbers would be taken for names."""
    rows = [*sets.values()] if isinstance(sets, Mapping) else sets
    if not isinstance(rows, list | tuple) or not rows:
        return
    listed = all(isinstance(row, list | tuple | np.ndarray) for row in rows)
    even = listed and len({len(row) for row in rows}) == 1 and len(rows[0])
    numeric = even and all(isinstance(cell, numbers.Number) for cell in rows[0])
    if numeric or hasattr(rows[0], "items"):
        raise InputError(
            "these rows may hold counts or members; for counts pass a numpy array or a data frame, "
            "and for members a SetFamily"
        )
