cimport cython

from decomp.primitives.arrays cimport blank, checkpoint, filled, identity
from decomp.primitives.rows cimport Rows, rows_of
from decomp.tree.draft cimport Draft

cdef int LEAF


@cython.final
cdef class GapIntervals:
    cdef readonly int[::1] low, high, interval_of
    cdef readonly int count
    cdef readonly long long total_size

    cdef int _close(self) except -1
    cdef int _number(self) except -1
    cpdef Rows expand(self)
    cdef inline bint _joins_twins(self, int gap) except -1
    cpdef int[::1] classes_by_ends(self)
    cpdef Draft draft(self, const int[::1] classes, const int[::1] kinds, int rigid, const int[::1] leaves, int width)


cpdef GapIntervals closed_intervals(int[::1] low, int[::1] high)
