"""The tables of OrthoFinder, Proteinortho, Roary and Panaroo.

They have a row for each group and a column for each species. A cell lists the genes of a species in
a group, or counts them. The header shows which columns are not species.
"""

import re

import attrs

from decomp.formats.families.tables import TABLE
from decomp.formats.problems import Choice
from decomp.formats.source.sample import Sample

PROTEINORTHO_HEADER = r'(?i)"?#? ?species\W++(?:genes|proteins)\W++alg\W++conn'


def _proteinortho(sample: Sample) -> Choice | None:
    """Its groups have no names, and begin with three numbers about each."""
    if not re.match(PROTEINORTHO_HEADER + r".*+\W++\d", sample.content.head):
        return None
    layout = {"header": True, "row_names": False, "skip_columns": [1, 2, 3]}
    return {**layout, "present": "filled", "na_values": ["*"], "missing": "absent"}


ORTHOFINDER = attrs.evolve(TABLE, name="orthofinder", title="OrthoFinder's groups", extensions=())
ROARY = attrs.evolve(ORTHOFINDER, name="roary", title="Roary's or Panaroo's groups")
PROTEINORTHO = attrs.evolve(
    ORTHOFINDER,
    name="proteinortho",
    title="Proteinortho's groups",
    signature=PROTEINORTHO_HEADER,
    preset=_proteinortho,
)
