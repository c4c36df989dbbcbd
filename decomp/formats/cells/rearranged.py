"""A table as it was written, with its rows and columns in another order."""

from collections.abc import Iterator, Sequence

from decomp.formats.cells.source import Source
from decomp.formats.cells.tables import value_columns


def rearranged(
    source: Source, rows: Sequence[int], columns: Sequence[int]
) -> Iterator[list[object]]:
    """A header, and then each row: its name, the cells that were set aside, and its values.

    A row or a column that has no name gets its number in the family.
    """
    plan, body, header = source.plan, source.body(), source.header()
    width, values = value_columns(source)
    picked = [*plan.set_aside, *values[list(columns)].tolist()]

    def line(cells: list[str], number: object) -> list[object]:
        cells = cells + [""] * (width - len(cells))
        return [
            cells[plan.name_column] if plan.row_names else number,
            *(cells[at] for at in picked),
        ]

    yield line(header, "") if header else ["", *[""] * len(plan.set_aside), *columns]
    yield from (line(body.row(row), row) for row in rows)
