from decomp.primitives.arrays cimport blank, checkpoint, filled, identity
from decomp.primitives.rows cimport Rows

cpdef tuple find_sources(Rows graph, const int[::1] bounds, bint complement)
cpdef int[::1] earlier_neighbours(Rows graph, const int[::1] places)
cpdef Rows arcs_along(Rows graph, const int[::1] order, const int[::1] places)
cpdef tuple find_shortcut(Rows arcs)
