"""Every format. Where two signatures could fit one file, the narrower comes first."""

from attrs import evolve

from decomp.formats.families import (
    anges,
    gaf,
    gmt,
    hif,
    hmetis,
    json_sets,
    matrix_market,
    mcl,
    pairs,
    pangenomes,
    set_columns,
    sets,
    tables,
)
from decomp.formats.format import Format, Holds
from decomp.formats.genomes import coordinates, grimm, rows
from decomp.formats.graphs import (
    dimacs,
    edges,
    gml,
    graph6,
    graphml,
    konect,
    matrices,
    metis,
    orthologues,
    pajek,
    sif,
)
from decomp.formats.guessing import presets

FORMATS = (
    sets.SETS,
    sets.NAMED_SETS,
    gmt.GMT,
    set_columns.SET_COLUMNS,
    set_columns.GMX,
    pairs.PAIRS,
    tables.TABLE,
    matrix_market.MATRIX_MARKET,
    hif.HIF,
    json_sets.JSON,
    anges.ANGES,
    gaf.GAF,
    konect.KONECT_SETS,
    hmetis.HMETIS,
    mcl.MCL,
    evolve(pangenomes.ORTHOFINDER, preset=presets.orthogroups),
    pangenomes.PROTEINORTHO,
    evolve(pangenomes.ROARY, preset=presets.roary),
    edges.EDGES,
    edges.NEIGHBOURS,
    sif.SIF,
    matrices.ADJACENCY_TABLE,
    dimacs.DIMACS,
    dimacs.PACE,
    metis.METIS,
    graph6.GRAPH6,
    graph6.SPARSE6,
    graph6.DIGRAPH6,
    matrices.MARKET_GRAPH,
    matrices.MCL_GRAPH,
    graphml.GRAPHML,
    gml.GML,
    pajek.PAJEK,
    konect.KONECT,
    evolve(orthologues.ORTHOLOGUES, preset=presets.orthologues),
    coordinates.COORDINATES,
    grimm.GRIMM,
    rows.GENOME_ROWS,
)


def formats_of(holds: Holds) -> dict[str, Format]:
    """Those of one kind, by name."""
    return {each.name: each for each in FORMATS if each.holds is holds}
