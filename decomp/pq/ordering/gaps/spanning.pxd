cimport cython
from libc.stdint cimport int64_t

from decomp.pq.ordering.gaps.lengths cimport Lengths
from decomp.primitives.arrays cimport blank, filled, identity, zero_longs
from decomp.primitives.rows cimport Rows

cdef int64_t FAR


@cython.final
cdef class OneTree:
    cdef readonly int left
    cdef readonly int64_t length
    cdef Lengths _lengths
    cdef int _size
    cdef int[::1] _turn, _parent, _seen
    cdef int64_t[::1] _reach, _longest, _row

    @cython.locals(least=int64_t)
    cpdef int grow(self, int columns) except -1
    cpdef int64_t[::1] excess(self, int column)
    @cython.locals(slot=Py_ssize_t, kept=Py_ssize_t)
    cpdef int rank(self, int column, int[::1] others) except -1

@cython.locals(length=int64_t, edge=int64_t, at=int, child=int, size=int, column=int)
cpdef int64_t sparse_tree(Rows graph, const int64_t[::1] shared, const int64_t[::1] multipliers, int[::1] degrees) except? -1
