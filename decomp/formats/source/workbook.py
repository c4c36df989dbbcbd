"""Excel's xlsx workbooks, through openpyxl.

Some cells have no text to give: an error such as ``#N/A``, a date, a formula that was saved
without its value. Such a cell is no fault until it is used, so a token stands in for it.
"""

import io
import re
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import repeat
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

import attrs

from decomp.errors import InputError
from decomp.formats.problems import FileError, LineError
from decomp.formats.source import limits
from decomp.formats.source.content import Content
from decomp.formats.source.extras import library
from decomp.formats.source.grid import Grid
from decomp.formats.source.unpacking import check_expansion
from decomp.wording import brief

if TYPE_CHECKING:
    from zipfile import ZipFile

ERROR, DATE, FORMULA = "\uffffe", "\uffffd", "\ufffff"
"""How the tokens begin. XML cannot hold U+FFFF, so no text of a sheet does."""

_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w++)/")
_GLIMPSE = 100  # rows that show whether a sheet holds a table or only notes


@attrs.frozen(eq=False)
class Sheet:
    """The cells of a sheet."""

    title: str
    grid: Grid


def flaw(text: str) -> str | None:
    """What is wrong with the cell, if `text` is a token."""
    if text.startswith(DATE):
        return (
            f"holds the date or time {text[2:]}, as Excel makes of names like MARCH1; "
            "format the cell as text and type it again"
        )
    if text.startswith(FORMULA):
        return "holds a formula without its value; open the workbook and save it again"
    return f"holds the error {text[2:]}" if text.startswith(ERROR) else None


def read_sheet(content: Content, wanted: str | None) -> Sheet:
    """The sheet that is `wanted`, or the only one with several columns."""
    from zipfile import ZipFile

    data = content.data
    if b"xl/workbook" not in data:
        raise InputError("is a zip archive, but not a whole xlsx workbook; unpack it first")
    with library("openpyxl", "excel", "an xlsx workbook") as openpyxl, ExitStack() as books:

        def sheets(*, values: bool) -> list[Any]:
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
            found: list[Any] = books.enter_context(closing(book)).worksheets
            for sheet in found:
                sheet.reset_dimensions()  # some programs record a wrong size, which cuts rows off
            return found

        with ZipFile(io.BytesIO(data)) as archive:
            check_expansion(len(data), sum(part.file_size for part in archive.infolist()))
            parts = (archive.read(name) for name in archive.namelist() if "sheets/" in name)
            has_formulas = any(re.search(rb"<(?:\w+:)?f[ >/]", part) for part in parts)
            data = _transitional(archive) or data
        saved = sheets(values=True)
        chosen = _choose(saved, wanted)
        formulas = sheets(values=False)[chosen].iter_rows() if has_formulas else repeat(None)
        return Sheet(saved[chosen].title, Grid.of(_rows(content, saved[chosen], formulas)))


def _transitional(archive: "ZipFile") -> bytes | None:
    """A workbook in Strict Open XML, rewritten in the namespaces that openpyxl knows."""
    from zipfile import ZipFile

    if not any(
        _STRICT.search(archive.read(name)) for name in archive.namelist() if "_rels" in name
    ):
        return None
    with ZipFile(rewritten := io.BytesIO(), "w") as copy:
        for name in archive.namelist():
            part = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(name))
            copy.writestr(name, part.replace(b' conformance="strict"', b""))
    return rewritten.getvalue()


def _choose(sheets: list[Any], wanted: str | None) -> int:
    found = [
        place
        for place, sheet in enumerate(sheets)
        if sheet.title == wanted or (wanted is None and (len(sheets) == 1 or _has_columns(sheet)))
    ]
    if len(found) != 1:
        titles = [sheet.title for sheet in sheets]
        cause = f"has the sheets {brief(titles)}, and one of them must be named"
        raise FileError(cause, *({"sheet": title} for title in titles))
    return found[0]


def _has_columns(sheet: Any) -> bool:
    rows = sheet.iter_rows(max_row=_GLIMPSE, values_only=True)
    return any(len(row) - row.count(None) > 1 for row in rows)


def _rows(content: Content, sheet: Any, formulas: Iterator[Any]) -> Iterator[tuple[int, list[str]]]:
    room = limits.MAX_UNWRITTEN + len(content.data)
    for line, (row, typed) in enumerate(zip(sheet.iter_rows(), formulas, strict=False), 1):
        room -= 1 + len(row)
        if room < 0:
            raise LineError(line, "the sheet reaches across too many cells; save it as CSV")
        content.progress("reading rows", line, None)
        if row:
            yield line, list(map(_text, row, typed or row))


def _text(cell: Any, as_typed: Any) -> str:
    value = cell.value
    if value is None:  # a formula whose value is empty text has a type of its own
        return FORMULA if as_typed.data_type == "f" and cell.data_type != "str" else ""
    if cell.data_type == "e":
        return f"{ERROR}{value}"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, str | int | float):
        return normalize("NFC", str(value)).replace("\xa0", " ")
    return f"{DATE}{value}"
