cimport cython

from decomp.overlap.matrix cimport SortedMatrix
from decomp.overlap.maxima cimport maxima_by_ancestors
from decomp.overlap.sweep cimport ClassSweep
from decomp.primitives.arrays cimport blank, checkpoint, filled, gather
from decomp.primitives.rows cimport Rows, grouped


@cython.final
cdef class RootedForest:
    cdef readonly int[::1] parent, top_down
    cdef int[::1] _rank

    cdef int _peel(self, const int[::1] ends, int size) except -1
    cpdef list path(self, int start, int end)


cpdef RootedForest rooted(const int[::1] ends, int size)
cpdef Rows class_walks(Rows family)
