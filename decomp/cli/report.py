"""An answer, ready to be written in any format that its command offers."""

import csv
import io
import re
from collections import UserString
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import attrs

from decomp import Tree
from decomp.formats.guessing.dialects import COMMENT
from decomp.wording import visible

Row = Sequence[Any]

_FORMULA_STARTS = ("=", "+", "-", "@")
_SIGNED = re.compile(r"[+-][\d.,]*")


@attrs.frozen(kw_only=True)
class Report:
    """Each form is made only if it is asked for.

    Attributes:
        yes: The verdict that ``--check`` turns into an exit code.
        text: Lines for people.
        json: The JSON document.
        table: A header and then rows, for TSV and CSV.
        matrix: Other rows for CSV, if there are any.
        drawings: The other formats, by name.
        side_files: The pieces of text for further files, by path.
        hurry: For an answer too dear to lose: what Ctrl-C does, once, while it is being written.
    """

    yes: bool = True
    text: Callable[[], Iterable[str]]
    json: Callable[[], str] = str
    table: Callable[[], Iterable[Row]] = tuple
    matrix: Callable[[], Iterable[Row]] | None = None
    drawings: Mapping[str, Callable[[], str]] = attrs.field(factory=dict)
    side_files: Mapping[str, Iterable[str]] = attrs.field(factory=dict)
    hurry: Callable[[], None] | None = None

    def render(self, form: str, *, terminal: bool) -> Iterator[str]:
        """The answer in pieces, so that a long table never has to fit in memory."""
        if form == "text":
            yield from (f"{line}\n" for line in self.text())
        elif form == "json":
            yield self.json() + "\n"
        elif form in ("tsv", "csv"):
            rows = self.matrix if self.matrix and form == "csv" else self.table
            yield from delimited(rows(), form, terminal=terminal)
        else:
            drawing = self.drawings[form]().rstrip("\n")
            yield f"{drawing}\n" if drawing else ""


def tree_drawings(tree: Callable[[], Tree[Any]]) -> dict[str, Callable[[], str]]:
    """The formats that every tree has."""
    return {
        "newick": lambda: tree().to_newick(),
        "dot": lambda: tree().to_dot(),
        "svg": lambda: tree().to_svg(),
    }


def as_value(cell: object) -> object:
    """A cell of data. A signed number, or a sign alone, is no formula and needs no apostrophe."""
    return UserString(cell) if isinstance(cell, str) and _SIGNED.fullmatch(cell) else cell


class Quoted(tuple[Any, ...]):
    """A row whose cells all go in quotes."""


def side_table(path: str, rows: Iterable[Row]) -> Iterator[str]:
    """TSV, unless `path` asks for CSV."""
    return delimited(rows, "csv" if path.lower().endswith(".csv") else "tsv")


def delimited(rows: Iterable[Row], form: str, *, terminal: bool = False) -> Iterator[str]:
    """The lines of TSV or CSV."""
    line = io.StringIO()
    delimiter = "," if form == "csv" else "\t"
    usual = csv.writer(line, delimiter=delimiter)  # which quotes both CR and LF
    quoting = csv.writer(line, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    for row in rows:
        is_like_comment = bool(row) and COMMENT.match(str(row[0]))
        writer = quoting if isinstance(row, Quoted) or is_like_comment else usual
        cells = [visible(cell) if terminal and isinstance(cell, str) else cell for cell in row]
        writer.writerow(map(_no_formula, cells) if form == "csv" else cells)
        yield line.getvalue().removesuffix("\r\n") + "\n"
        line.seek(0)
        line.truncate()


def _no_formula(cell: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS)
    return f"'{cell}" if risky else cell
