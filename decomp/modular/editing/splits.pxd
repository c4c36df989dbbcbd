cimport cython
from libc.stdint cimport int64_t

from decomp.primitives.arrays cimport blank, filled, zero_longs


@cython.final
cdef class Splits:
    cdef int64_t[::1] _cut, _join, _least
    cdef int[::1] _half
    cdef int _count, _solved

    @cython.locals(subset=int, rest=int, one=int, other=int, cost=int64_t, parted=int64_t, united=int64_t)
    cpdef bint advance(self, int64_t tries) except -1
    cpdef int64_t least(self) except? -1
    @cython.locals(subset=int, one=int, ends=int, pair=int)
    cpdef int[::1] edges(self)


@cython.locals(before=int)
cdef int64_t[::1] _within(const int64_t[::1] costs, int count)
