"""The numbers of a table, beside the family that was read from it."""

import numpy as np

from decomp.formats.cells.source import Source
from decomp.formats.cells.tables import value_columns
from decomp.formats.cells.values import number
from decomp.formats.cells.verdicts import GROUPED, Judge
from decomp.formats.options import spell
from decomp.formats.problems import LineError
from decomp.inputs.counts import Counts
from decomp.inputs.family import SetFamily
from decomp.wording import brief


def counts_of(source: Source, family: SetFamily, *, transposed: bool = False) -> Counts:
    """The numbers behind a `family` that was read from a table. What is merely present is 1."""
    if transposed:
        return counts_of(source, family.transposed())._transposed()
    rows, judge = family._rows, Judge(source, weighted=False)
    columns = value_columns(source)[1]
    entries = np.asarray(rows.owners(), np.int64) * len(columns) + np.asarray(rows.members)
    values, above = np.ones(len(entries)), 0
    written: set[str] = set()
    for block in source.body_blocks():
        codes, texts = block.numbered
        known = [np.nan if judge.is_na(text) else number(text) for text in texts.values]
        numbers = np.where(np.isin(block.columns, columns), np.array(known)[codes], np.nan)
        for cell in np.flatnonzero((numbers < 0) | np.isinf(numbers))[:1].tolist():
            text, column = block.cells.text(cell), int(block.columns[cell]) + 1
            raise LineError(
                block.lines[block.owners[cell]],
                f"column {column} holds {brief(text)}, but a count is finite, and 0 or more; "
                f"{spell('skip_columns')} leaves a column out, and {spell('na_values')} a code",
            )
        kept = numbers > 0
        written.update(texts.pick(np.unique(codes[kept])))
        cells = (above + block.owners[kept].astype(np.int64)) * len(columns)
        cells += np.searchsorted(columns, block.columns[kept])
        values[np.searchsorted(entries, cells)] = numbers[kept]
        above += len(block)
    if grouped := _grouped(written):
        source.doubt(
            f"cells like {brief(min(grouped))} were read as decimals; "
            "if the mark is for thousands, write them without it"
        )
    return Counts(family, values)


def _grouped(written: set[str]) -> list[str]:
    """The numbers whose mark always has three digits after it, while others lack that mark."""
    for mark in ",.":
        marked = [text for text in written if mark in text]
        has_others = len(marked) < len(written) or mark == ","
        if marked and has_others and all(map(GROUPED.fullmatch, marked)):
            return marked
    return []
