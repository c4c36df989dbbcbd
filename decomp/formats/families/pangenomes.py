"""The tables of OrthoFinder, Proteinortho, Roary and Panaroo.

They have a row for each group and a column for each species. A cell lists the genes of a species in
a group, or counts them. The header shows which columns are not species.
"""

import re
from collections.abc import Iterator

import attrs
import numpy as np

from decomp.formats.cells.values import Kind, is_number, kinds_of
from decomp.formats.families.tables import TABLE
from decomp.formats.problems import Choice
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Sample

_MOST_TITLES = 20
PROTEINORTHO_HEADER = r'(?i)"?#? ?species\W++(?:genes|proteins)\W++alg\W++conn'
_ROARY = (
    "nonuniquegenename annotation noisolates nosequences avgsequencesperisolate genomefragment "
    "orderwithinfragment accessoryfragment accessoryorderwithfragment qc mingroupsizenuc "
    "maxgroupsizenuc avggroupsizenuc inference"
)


def _orthofinder(sample: Sample) -> Choice | None:
    for header, body in _headers(sample):
        names = body.column(0).texts()
        serial = all(re.fullmatch(r"(?:OG|N\d+\.HOG)\d{7}", name) for name in names)
        if header[0] == "orthogroup" or (serial and header[0] in ("", "hog", "orthogroups")):
            notes = _columns(header, ["og", "genetreeparentclade", "total"])
            if len(set(names)) == len(body) and len(header) - len(notes) > 2:
                return _over_species(body, notes)
    return None


def _roary(sample: Sample) -> Choice | None:
    for header, body in _headers(sample):
        if header[:3] == ["gene", "nonuniquegenename", "annotation"]:
            return _over_species(body, _columns(header, _ROARY.split()), sure=True)
    return None


def _proteinortho(sample: Sample) -> Choice | None:
    if not re.match(PROTEINORTHO_HEADER, sample.content.head):
        return None
    layout = {"header": True, "row_names": False, "skip_columns": [1, 2, 3]}
    return {**layout, "present": "filled", "na_values": ["*"], "missing": "absent"}


def _headers(sample: Sample) -> Iterator[tuple[list[str], Grid]]:
    """The first row that is no title, in bare letters since R changes the rest; and those below."""
    rows = sample.first
    for row in np.flatnonzero(rows.sizes[:_MOST_TITLES] > 1)[:1]:
        header = rows.row(row)
        body = rows.rows(row + 1).without_rows_like(header)
        if len(body):
            yield [re.sub(r"[\W_]", "", name.lower()) for name in header], body


def _columns(header: list[str], names: list[str]) -> list[int]:
    return [column for column, name in enumerate(header, 1) if name in names]


def _over_species(body: Grid, notes: list[int], *, sure: bool = False) -> Choice | None:
    """Cells all count genes, or else name them. A name that recurs is a remark, and no gene."""
    cells = body.only(~np.isin(body.columns + 1, [1, *notes]))
    texts = cells.numbered[1].as_tuple
    fixed = {"header": True, "row_names": True, "skip_columns": notes or None}
    if Kind.TEXT not in kinds_of(texts):
        return {**fixed, "present": "positive"}
    columns = [*cells.by_column().values()]
    numbers = [column for column in columns if all(map(is_number, column))]  # beside words
    counts = any("0" in column or len(set(column)) < len(column) for column in numbers)
    in_columns = set(zip(cells.columns.tolist(), cells.cells.texts(), strict=True))
    remarks = 2 * len(in_columns) < len(cells.cells) or any(
        len(set(column)) < len(column) and any(re.search(r"\w \w", text) for text in column)
        for column in columns
    )
    return {**fixed, "present": "filled"} if sure or not (remarks or counts) else None


ORTHOFINDER = attrs.evolve(
    TABLE, name="orthofinder", title="OrthoFinder's groups", extensions=(), preset=_orthofinder
)
PROTEINORTHO = attrs.evolve(
    TABLE,
    name="proteinortho",
    title="Proteinortho's groups",
    extensions=(),
    signature=PROTEINORTHO_HEADER,
    preset=_proteinortho,
)
ROARY = attrs.evolve(
    TABLE, name="roary", title="Roary's or Panaroo's groups", extensions=(), preset=_roary
)
