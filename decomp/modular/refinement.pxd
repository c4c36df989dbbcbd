cimport cython

from decomp.primitives.arrays cimport blank, checkpoint
from decomp.primitives.partition cimport OrderedPartition
from decomp.primitives.rows cimport Rows

cdef int _UNUSED


@cython.final
cdef class Rounds:
    cdef readonly int[::1] order, centres, met, cut_at, cut_by
    cdef Rows _links
    cdef OrderedPartition _parts
    cdef int[::1] _unused, _queue, _turn, _speaker
    cdef int _unused_count, _front, _back
    cdef bint _sorts_around, _sends_away
    cdef Py_ssize_t _uses

    cpdef int run_all(self) except -1
    cpdef int run_each(self, Rows blocks, const int[::1] centres) except -1
    cdef int _round(self, int module, int centre) except -1
    cdef inline int _size(self, int part) except -1
    cdef int _aim(self, int part, int middle) except -1
    cdef int _use(self, int pivot) except -1
    cdef int _note_splits(self, int first_new, int pivot) except -1
    cdef int _enqueue(self, int part) except -1
    cdef int _after(self, int turn) except -2
