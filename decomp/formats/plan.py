"""All that a reader is told about a file."""

import attrs

from decomp.formats.options import Options
from decomp.formats.problems import Doubt
from decomp.formats.source.sample import Dialect


@attrs.frozen(kw_only=True)
class Plan(Options):
    """Options with nothing left open, and what follows from them for one file.

    Columns are numbers here, counted from 1 in the options and from 0 in the fields below.
    Given the options alone, the guess makes the same plan again.

    Attributes:
        dialect: How the text is cut into cells.
        top: The line of the header, or else of the first data; 0 until that is known.
        bottom: The line of a last row of totals, which is left out.
        short_header: The header has no cell above the first column, as R writes it.
        margin: The first column in use.
        names_at: The column of a table's row names, if that is not the first.
        sizes: The numbers of rows and columns that a line above a table promises.
        bracketed: Brackets stand around each cell that lists members.
        doubts: What speaks against the plan, though not enough to refuse the file.
    """

    dialect: Dialect
    top: int = 0
    bottom: int | None = None
    short_header: bool = False
    margin: int = 0
    names_at: int | None = None
    sizes: tuple[int, ...] = ()
    bracketed: bool = False
    doubts: tuple[Doubt, ...] = ()

    @property
    def pair(self) -> tuple[int, int]:
        """`columns`, counted from 0."""
        assert self.columns
        return int(self.columns[0]) - 1, int(self.columns[1]) - 1

    @property
    def name_column(self) -> int:
        """The column, counted from 0, that names the rows if any does."""
        return self.margin if self.names_at is None else self.names_at

    @property
    def set_aside(self) -> list[int]:
        """The columns, counted from 0, that are skipped or hold the weights."""
        columns = [*(self.skip_columns or ()), *([self.weights] if self.weights else [])]
        return sorted({int(column) - 1 for column in columns})

    def doubting(self, *doubts: Doubt) -> "Plan":
        """This plan with further doubts."""
        return attrs.evolve(self, doubts=(*self.doubts, *doubts))
