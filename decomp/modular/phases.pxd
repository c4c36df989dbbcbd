cimport cython

from decomp.modular.levels cimport Levels
from decomp.modular.numbering cimport Renumbered, both_ways
from decomp.modular.refinement cimport Rounds
from decomp.modular.splitters cimport smallest_modules
from decomp.overlap.intervals cimport GapIntervals
from decomp.overlap.matrix cimport SortedMatrix
from decomp.overlap.maxima cimport maxima_by_ancestors
from decomp.overlap.sweep cimport ClassSweep
from decomp.primitives.arrays cimport blank, filled
from decomp.primitives.rows cimport Rows
from decomp.tree.draft cimport Draft

cdef int PARALLEL, PRIME

@cython.locals(is_split=bint)
cpdef Draft draft_of_modules(Rows graph, bint directed)
cdef GapIntervals _around_edges(Renumbered near, int[::1] kinds, int[::1] leaves)
cdef GapIntervals _around_arcs(Rows digraph, int[::1] kinds, int[::1] leaves)
cdef int[::1] _overlap_classes(GapIntervals modules)
cdef Rounds _rounds(Rows links, const int[::1] stops)
