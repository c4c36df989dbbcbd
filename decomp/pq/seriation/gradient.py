"""The first axis of each piece of a table. Pieces that share no entry have no axis in common."""

import attrs
import numpy as np

from decomp.errors import warn
from decomp.pq.reductions import Excerpt, connected_parts
from decomp.pq.seriation.axis import Axis
from decomp.pq.seriation.banded import Floats
from decomp.primitives.arrays import IntArray, as_ints
from decomp.primitives.rows import Rows
from decomp.wording import counted

_WORK = 20_000_000_000


@attrs.frozen(eq=False)
class Gradient:
    """The piece and the score of each row and column, and the `main` axis: the largest piece's.

    Pieces are numbered by their first columns. An empty column is a piece, and an empty row is
    in none, which is -1. In a piece of one row or one column, all scores are 0.
    """

    row_pieces: IntArray
    row_scores: Floats
    column_pieces: IntArray
    column_scores: Floats
    main: Axis | None

    @classmethod
    def of(cls, table: Rows, cells: Floats, work: int | None = None) -> "Gradient":
        """For a number in `cells` at each entry. Unless `work` is limited, warns if not exact."""
        columns, rows = connected_parts(table)
        row_pieces, column_pieces = (
            np.full(table.count, -1, np.int32),
            np.empty(table.width, np.int32),
        )
        row_pieces[np.asarray(rows.members)] = rows.owners()
        column_pieces[np.asarray(columns.members)] = columns.owners()
        row_scores, column_scores, main = np.zeros(table.count), np.zeros(table.width), None
        widths = np.asarray(columns.sizes())
        widest = widths.argmax() if len(widths) else None
        entries = Rows(table.starts, as_ints(np.arange(len(cells))), len(cells))
        for piece in np.flatnonzero((widths > 1) & (np.asarray(rows.sizes()) > 1)).tolist():
            part = Excerpt.of(table, rows.row(piece))
            axis = Axis(part.rows, cells[np.asarray(entries.take(as_ints(part.sets)).members)])
            axis.settle(_WORK if work is None else work * len(part.elements) // table.width)
            if not axis.settled and work is None:
                warn(
                    "the first axis is hardly apart from the second, so the order of "
                    f"{counted(len(part.elements), 'name')} is only approximate",
                    RuntimeWarning,
                )
            row_scores[part.sets], column_scores[part.elements] = axis.scores()
            main = axis if piece == widest else main
        return cls(row_pieces, row_scores, column_pieces, column_scores, main)

    def order(self) -> IntArray:
        """The columns, piece by piece, and by their scores."""
        return np.lexsort((self.column_scores, self.column_pieces)).astype(np.int32)
