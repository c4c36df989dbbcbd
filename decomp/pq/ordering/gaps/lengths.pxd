cimport cython
from libc.stdint cimport int64_t

from decomp.primitives.arrays cimport checkpoint, zero_longs
from decomp.primitives.rows cimport Rows

cdef Py_ssize_t _LOPSIDED


@cython.final
cdef class Lengths:
    cdef readonly int count
    cdef readonly int64_t[::1] multipliers
    cdef Rows _sets, _holders
    cdef int64_t[::1] _weights, _cache
    cdef int64_t _mask

    cdef int64_t between(self, int one, int other) except? -1
    @cython.locals(pair=int64_t, slot=int64_t)
    cpdef int64_t shared(self, int one, int other) except? -1
    cpdef int64_t[::1] all_shared(self, const int[::1] ones, const int[::1] others)
    cpdef int fill(self, int column, int64_t[::1] lengths) except -1
    @cython.locals(total=int64_t, left=int, right=int, mine=int, theirs=int)
    cdef int64_t _merge(self, int one, int other) except? -1
    cdef int _first_from(self, int row, int low, int high) except -1
