from decomp.modular.levels cimport Levels
from decomp.modular.numbering cimport Renumbered, both_ways
from decomp.modular.refinement cimport Rounds
from decomp.modular.splitters cimport smallest_modules
from decomp.overlap.sweep cimport Sweep
from decomp.primitives.arrays cimport blank, filled, gather
from decomp.primitives.rows cimport Rows, rows_of
from decomp.tree.draft cimport Draft

cdef int PRIME

cpdef Draft draft_of_graph(Rows graph)
cpdef Draft draft_of_digraph(Rows digraph)
cdef Draft _nested(Rows links, const int[::1] order, const int[::1] leaves)
