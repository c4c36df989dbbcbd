"""GMT, for gene sets: a name, a description and the members, between tabs."""

from decomp.formats.cells.names import row_weights
from decomp.formats.cells.source import Source
from decomp.formats.families.sets import named_rows
from decomp.formats.format import Format, Holds
from decomp.formats.problems import FileError
from decomp.formats.source.sample import Dialect
from decomp.inputs.family import SetFamily


def gmt(source: Source) -> SetFamily:
    """Descriptions are passed over."""
    body = source.body()
    if body.widths.max() < 3:
        cause = "no line has a name, a description and members between tabs, as GMT asks"
        plain = {"format": "named-sets"}
        raise FileError(cause, {**plain, "skip_columns": [2]}, plain)
    return named_rows(source, body, 2).family(row_weights(source, body))


GMT = Format(
    name="gmt",
    title="GMT",
    holds=Holds.FAMILY,
    read=gmt,
    options=("header", "skip_columns", "keep_columns", "na_values", "missing", "split", "weights"),
    extensions=(".gmt",),
    dialect=Dialect(delimiter="\t", quotes=False),
    layout="gmt",
)
