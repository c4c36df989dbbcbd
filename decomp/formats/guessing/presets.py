"""The tables of OrthoFinder and Roary, known by their headers.

Each test gives the options that the program's rules fix, or None for any other cells.
"""

import re

from decomp.formats.cells.values import CellKind
from decomp.formats.guessing.headers import find_head
from decomp.formats.guessing.profile import NUMBERS, Profile
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice
from decomp.formats.source.sample import Sample

_ROARY = (
    "nonuniquegenename annotation noisolates nosequences avgsequencesperisolate genomefragment "
    "orderwithinfragment accessoryfragment accessoryorderwithfragment qc mingroupsizenuc "
    "maxgroupsizenuc avggroupsizenuc inference"
)


def orthogroups(sample: Sample) -> Choice | None:
    """OrthoFinder's groups. Beside genes, a column of counts or remarks shows some other table."""
    table = _table(sample)
    groups, corner = table.rows.column(0).texts(), table.name(0)
    serial = all(re.fullmatch(r"(?:OG|N\d+\.HOG)\d{7}", name) for name in groups)
    if corner != "orthogroup" and not (serial and corner in ("", "hog", "orthogroups")):
        return None
    options, species = _over_species(table, "og genetreeparentclade total")
    if len(set(groups)) < len(table.rows) or len(species) < 2 or not groups:
        return None
    recur, zeros = table.distinct < table.filled, table.count(table.kinds == CellKind.ABSENT)
    phrases = table.count(table.rows.cells.holding(" ") & ~table.rows.cells.holding(","))
    counts = [each for each in table.holding(NUMBERS) if recur[each] or zeros[each]]
    remarks = 2 * table.distinct[species].sum() < table.filled[species].sum()
    is_other = remarks or (recur & (phrases > 0))[species].any() or {*counts} & {*species}
    return None if is_other and options["present"] == "filled" else options


def roary(sample: Sample) -> Choice | None:
    """Roary's or Panaroo's groups."""
    table = _table(sample)
    is_roary = table.names[:3] == ["gene", *_ROARY.split()[:2]] and len(table.rows)
    return _over_species(table, _ROARY)[0] if is_roary else None


def orthologues(sample: Sample) -> Choice | None:
    """OrthoFinder's pairs. One species against all has the other's name in a column of its own."""
    table = _table(sample)
    if table.name(0) != "orthogroup":
        return None
    if len(table.names) == 4 and table.names[1::2] == ["species", "orthologs"]:
        return {"header": True, "columns": (3, 4)}
    are_groups = any(re.match(r"\w*?OG", text) for text in table.rows.column(0).texts())
    return {"header": True, "columns": (2, 3)} if len(table.names) == 3 and are_groups else None


def _table(sample: Sample) -> Profile:
    """With the header in bare letters, since R changes the rest."""
    rows = find_head(sample.first, Plan(header=False, dialect=sample.dialect)).rows
    return Profile(
        rows.below_header(), [re.sub(r"[\W_]", "", each.lower()) for each in rows.row(0)]
    )


def _over_species(table: Profile, notes: str) -> tuple[Choice, list[int]]:
    """The options, and the columns of the species. Their cells all count genes, or name them."""
    skipped = [column for column, name in enumerate(table.names) if name in notes.split()]
    species = sorted({*range(1, table.width)} - {*skipped})
    worded = table.count(table.kinds == CellKind.TEXT)[species].any()
    options = {"header": True, "row_names": True, "present": "filled" if worded else "positive"}
    return {**options, "skip_columns": [each + 1 for each in skipped] or None}, species
