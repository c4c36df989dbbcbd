from decomp.modular.levels cimport Levels
from decomp.modular.numbering cimport Renumbered
from decomp.modular.refinement cimport Rounds
from decomp.modular.splitters cimport widen_to_splitters
from decomp.overlap.intervals cimport closed_intervals
from decomp.overlap.sweep cimport Sweep
from decomp.primitives.arrays cimport filled, gather, identity
from decomp.primitives.rows cimport Rows
from decomp.tree.draft cimport Draft

cdef int LINEAR, PARALLEL, PRIME, SERIES

cpdef Draft draft_of_modules(Rows graph, bint directed)
cdef int[::1] _directed_order(Rows heads, Rows tails)
cdef int[::1] _kinds(int[::1] back, const int[::1] forth)
