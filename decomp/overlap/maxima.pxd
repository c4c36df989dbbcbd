from decomp.overlap.matrix cimport SortedMatrix
from decomp.primitives.arrays cimport blank, checkpoint, filled, gather, identity
from decomp.primitives.minima cimport range_minima
from decomp.primitives.rows cimport Rows, grouped
from decomp.primitives.sorting cimport counting_sort

cpdef int[::1] maxima_by_refinement(SortedMatrix matrix)
cpdef int[::1] maxima_by_ancestors(SortedMatrix matrix)
cdef int[::1] _unless_smaller(SortedMatrix matrix, int[::1] parted_by)
